package org.lockstepgraph.server;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceEdge;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceVertex;
import org.jspecify.annotations.Nullable;

/** The values that TinkerPop's translators write with {@code new}. */
final class Constructors {
    /** Reading a number takes time that grows with the square of its length. */
    private static final int MAX_DIGITS = 10_000;

    private static final Map<String, Function<List<?>, Object>> BY_NAME = Map.of(
            "Byte", given -> Byte.valueOf(digits(given)),
            "Short", given -> Short.valueOf(digits(given)),
            "BigInteger", given -> new BigInteger(digits(given)),
            "BigDecimal", given -> new BigDecimal(digits(given)),
            "Date", given -> Date.from(given.isEmpty() ? Instant.now() : instant(given)),
            "Timestamp", given -> Timestamp.from(instant(given)),
            "Vertex", Constructors::vertex,
            "ReferenceVertex", Constructors::vertex,
            "ReferenceEdge", Constructors::edge);

    private Constructors() {}

    static @Nullable Function<List<?>, Object> named(String name) {
        Function<List<?>, Object> constructor = BY_NAME.get(name);
        return constructor == null ? null : given -> construct(name, constructor, given);
    }

    private static Object construct(String name, Function<List<?>, Object> constructor, List<?> given) {
        try {
            return constructor.apply(given);
        } catch (IllegalArgumentException e) {
            // With no cause, because the server reports only the deepest.
            throw new IllegalArgumentException(
                    "new " + name + "() does not take " + StringUtils.abbreviate(given.toString(), 100) + ".");
        }
    }

    private static String digits(List<?> given) {
        if (given.size() == 1 && String.valueOf(given.get(0)).length() <= MAX_DIGITS) {
            return String.valueOf(given.get(0));
        }
        throw new IllegalArgumentException();
    }

    private static Instant instant(List<?> given) {
        return Instant.ofEpochMilli(Long.parseLong(digits(given)));
    }

    private static Object vertex(List<?> given) {
        if (given.size() == 2 && given.get(0) != null && given.get(1) instanceof String label) {
            return new ReferenceVertex(given.get(0), label);
        }
        throw new IllegalArgumentException();
    }

    private static Object edge(List<?> given) {
        if (given.size() == 4
                && given.get(1) instanceof String label
                && given.get(2) instanceof ReferenceVertex in
                && given.get(3) instanceof ReferenceVertex out) {
            return new ReferenceEdge(given.get(0), label, in, out);
        }
        throw new IllegalArgumentException();
    }
}
