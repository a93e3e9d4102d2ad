package org.lockstepgraph.structure;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/** What may be an id: a number, a string or a UUID. */
final class Ids {
    private static final Set<Class<?>> TYPES = Set.of(
            Long.class,
            Integer.class,
            Short.class,
            Byte.class,
            Double.class,
            Float.class,
            BigInteger.class,
            BigDecimal.class,
            String.class,
            UUID.class);
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]{0,99})(\\.[0-9]{1,99})?(E-?[0-9]{1,3})?");
    private static final Pattern UNIQUE_ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private Ids() {}

    static boolean isAllowed(@Nullable Object id) {
        return id != null && TYPES.contains(id.getClass());
    }

    /** The id among keys and values, or null if there is none. */
    static @Nullable Object supplied(@Nullable Object[] keyValues, Supplier<UnsupportedOperationException> refusal) {
        Object id = ElementHelper.getIdValue(keyValues).orElse(null);
        if (id != null && !isAllowed(id)) {
            throw new UnsupportedOperationException(refusal.get().getMessage() + ": "
                    + id.getClass().getName() + ". Use a number, a string or a UUID.");
        }
        return id;
    }

    /** The number or the UUID that a text spells, or null. */
    static @Nullable Object spelledBy(String text) {
        if (NUMBER.matcher(text).matches()) {
            return new BigDecimal(text);
        }
        return UNIQUE_ID.matcher(text).matches() ? UUID.fromString(text) : null;
    }
}
