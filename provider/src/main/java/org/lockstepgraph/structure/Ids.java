package org.lockstepgraph.structure;

import java.math.BigDecimal;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.Values;

/** What may be an id. */
final class Ids {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]{0,99})(\\.[0-9]{1,99})?(E-?[0-9]{1,3})?");
    private static final Pattern UNIQUE_ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private Ids() {}

    /** Anything may that can be stored, and that equals itself when it is read back. */
    static boolean isAllowed(Object id, Values values) {
        if (id instanceof Long || id instanceof Integer || id instanceof String) {
            return true;
        }
        try {
            return id.equals(values.decode(values.encode(id)));
        } catch (IllegalArgumentException cannotBeStored) {
            return false;
        }
    }

    /** The number or the UUID that a text spells, or null. */
    static @Nullable Object spelledBy(String text) {
        if (NUMBER.matcher(text).matches()) {
            return new BigDecimal(text);
        }
        return UNIQUE_ID.matcher(text).matches() ? UUID.fromString(text) : null;
    }
}
