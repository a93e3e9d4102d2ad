package org.lockstepgraph.io.export;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.time.OffsetDateTime;
import java.util.Base64;
import java.util.Date;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The types of value that CSV, GraphML and NumPy know some of. {@link #toString} is a CSV header's name for each. */
enum Scalar {
    BOOL,
    BYTE,
    SHORT,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    DATE,
    STRING;

    private static final Map<Class<?>, Scalar> BY_CLASS = Map.of(
            Boolean.class, BOOL,
            Byte.class, BYTE,
            Short.class, SHORT,
            Integer.class, INT,
            Long.class, LONG,
            Float.class, FLOAT,
            Double.class, DOUBLE,
            OffsetDateTime.class, DATE,
            String.class, STRING);

    /** The value's type; any other is written as a string. */
    static Scalar of(Object value) {
        return BY_CLASS.getOrDefault(value.getClass(), STRING);
    }

    static boolean covers(Object value) {
        return BY_CLASS.containsKey(value.getClass());
    }

    @SuppressWarnings("JavaUtilDate") // Users store them.
    static String text(Object value) {
        if (value instanceof ByteBuffer buffer) {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            return text(bytes);
        } else if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        } else if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .toList()
                    .toString();
        }
        return value.getClass() == Date.class ? ((Date) value).toInstant().toString() : value.toString();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
