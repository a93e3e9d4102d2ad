package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.HashCommon;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.util.Date;
import java.util.Iterator;
import java.util.Map;
import java.util.zip.CRC32C;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * The forms in which a property index sorts values. Internal.
 *
 * <pre>
 * 01 double                  any number; 8 bytes that sort as doubles do, with -0 as 0
 * 02 unit* 00                a string's first 256 UTF-16 units; each is (unit + 1) if below 7F, else 80 and two bytes
 * 03 seconds nanos           an OffsetDateTime's instant; 8 bytes with the sign flipped, and 4
 * 04 millis                  a Date; 8 bytes with the sign flipped
 * 05 hash                    anything else; 4 bytes
 * </pre>
 *
 * Terms lose detail, so a range holds every value that Gremlin would match and perhaps a few more: whoever reads an
 * index must test what it finds.
 */
@SuppressWarnings("JavaUtilDate") // Users store them.
public final class Terms {
    private static final int NUMBER = 1;
    private static final int STRING = 2;
    private static final int DATE_TIME = 3;
    private static final int DATE = 4;
    private static final int OTHER = 5;

    private static final int MAX_UNITS = 256;

    private Terms() {}

    public static Range equalTo(@Nullable Object value) {
        return new Range(bound(value, false), Keys.end(bound(value, true)));
    }

    /** The values that are at least this one, or null if terms do not keep the order of its type. */
    public static @Nullable Range atLeast(@Nullable Object value) {
        byte[] term = bound(value, false);
        return term[0] == OTHER ? null : new Range(term, new byte[] {(byte) (term[0] + 1)});
    }

    /** The values that are at most this one, or null if terms do not keep the order of its type. */
    public static @Nullable Range atMost(@Nullable Object value) {
        byte[] term = bound(value, true);
        return term[0] == OTHER ? null : new Range(new byte[] {term[0]}, Keys.end(term));
    }

    public static Range startingWith(String prefix) {
        return Range.withPrefix(units(prefix).toArray());
    }

    static byte[] of(@Nullable Object value) {
        ByteWriter term;
        if (value instanceof Number number) {
            long bits = Double.doubleToLongBits(number.doubleValue() + 0.0);
            term = new ByteWriter().put(NUMBER).fixed(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE, 8);
        } else if (value instanceof String text) {
            term = units(text).put(0);
        } else if (value instanceof OffsetDateTime time) {
            term = new ByteWriter()
                    .put(DATE_TIME)
                    .fixed(time.toEpochSecond() ^ Long.MIN_VALUE, 8)
                    .fixed(time.getNano(), 4);
        } else if (value instanceof Date date) {
            term = new ByteWriter().put(DATE).fixed(date.getTime() ^ Long.MIN_VALUE, 8);
        } else {
            term = new ByteWriter().put(OTHER).fixed(hash(value), 4);
        }
        return term.toArray();
    }

    /**
     * The highest or the lowest term of any equal value. Gremlin compares a float with an int as two floats, and with a
     * big number by the float's shortest decimal form.
     */
    private static byte[] bound(@Nullable Object value, boolean highest) {
        if (value instanceof Integer || value instanceof BigInteger || value instanceof BigDecimal) {
            double exact = ((Number) value).doubleValue();
            float nearest = ((Number) value).floatValue();
            double rounded = Float.isFinite(nearest) ? nearest : exact;
            return of(highest ? Math.max(exact, rounded) : Math.min(exact, rounded));
        } else if (value instanceof Float real) {
            return of(highest ? Math.nextUp(real) : Math.nextDown(real));
        }
        return of(value);
    }

    private static ByteWriter units(String text) {
        ByteWriter term = new ByteWriter().put(STRING);
        for (int i = 0; i < Math.min(text.length(), MAX_UNITS); i++) {
            char unit = text.charAt(i);
            if (unit < 0x7F) {
                term.put(unit + 1);
            } else {
                term.put(0x80).fixed(unit, 2);
            }
        }
        return term;
    }

    /** The same in every JVM, and for all values that Gremlin finds equal. */
    private static int hash(@Nullable Object value) {
        if (value instanceof Number number) {
            return HashCommon.mix(Float.floatToIntBits((float) number.doubleValue() + 0f));
        } else if (value instanceof Date date) {
            return Long.hashCode(date.getTime());
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return 31 * hash(entry.getKey()) + hash(entry.getValue());
        }
        return switch (ValueType.of(value)) {
            case LIST, SET, BULK_SET, ARRAY, BYTES, MAP, TREE -> {
                int sum = 0;
                for (Iterator<?> items = IteratorUtils.asIterator(value); items.hasNext(); ) {
                    sum += hash(items.next());
                }
                yield sum;
            }
            case VERTEX, EDGE, VERTEX_PROPERTY, PROPERTY, PATH, SERIALIZED -> 0;
            default -> {
                var crc = new CRC32C();
                crc.update(Values.PLAIN.encode(value));
                yield (int) crc.getValue();
            }
        };
    }
}
