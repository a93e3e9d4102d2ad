package org.lockstepgraph.script;

import org.jspecify.annotations.Nullable;

/**
 * A piece of a script.
 *
 * @param type what is known of the value before the script runs; it decides which methods may be called on it
 * @param named the class, where the expression is the name of one
 */
record Expression(Class<?> type, @Nullable Class<?> named, Code code) {
    @FunctionalInterface
    interface Code {
        @Nullable
        Object run();
    }

    Expression(Class<?> type, Code code) {
        this(type, null, code);
    }

    static Expression constant(@Nullable Object value) {
        return value instanceof Class<?> named
                ? new Expression(Class.class, named, () -> value)
                : new Expression(value == null ? Object.class : value.getClass(), () -> value);
    }

    @Nullable
    Object evaluate() {
        return code.run();
    }
}
