package org.lockstepgraph.structure;

import java.math.BigDecimal;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.Values;

/** Ids as users give them. */
final class Ids {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]{0,99})(\\.[0-9]{1,99})?(E-?[0-9]{1,3})?");
    private static final Pattern UNIQUE_ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private Ids() {}

    /** The id among keys and values, or null if there is none. */
    static @Nullable Object supplied(@Nullable Object[] keyValues, Supplier<UnsupportedOperationException> refusal) {
        Object id = ElementHelper.getIdValue(keyValues).orElse(null);
        if (id != null && !Values.isId(id)) {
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
