package org.lockstepgraph.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one file, which has one decimal mark throughout. Marks between thousands are refused, and so is
 * whatever might be one. A fault is an {@link IllegalArgumentException} whose message follows the quoted value.
 * Internal.
 */
public final class Numbers {
    private static final int MAX_LENGTH = 1100;
    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d{1,4})?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final char UNKNOWN = ' ';

    private final byte delimiter;
    private char mark;

    public Numbers(byte delimiter, boolean decimalComma) {
        this.delimiter = delimiter;
        this.mark = decimalComma ? ',' : UNKNOWN;
    }

    /** Whether the text is digits, perhaps signed, that fit a {@code long}. */
    public static boolean isWhole(String text) {
        if (text.isEmpty() || text.charAt(0) > '9' || !WHOLE.matcher(text).matches()) {
            return false;
        }
        try {
            Long.parseLong(text);
            return true;
        } catch (NumberFormatException tooLarge) {
            return false;
        }
    }

    public static boolean looksNumeric(String text) {
        return text.length() <= MAX_LENGTH && DECIMAL.matcher(text).matches();
    }

    public static boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> true;
            case "false", "no", "0" -> false;
            default -> throw new IllegalArgumentException("is not true or false.");
        };
    }

    public double decimal(Row row, int cell) {
        long whole = row.plainNumber(cell);
        if (whole != Row.NOT_PLAIN) {
            return (double) whole;
        }
        double value = mark == '.' ? row.plainDecimal(cell) : Double.NaN;
        return Double.isFinite(value) ? value : decimal(row.text(cell).strip());
    }

    public double decimal(String text) {
        if (looksNumeric(text)) {
            double value = JavaDoubleParser.parseDouble(withPoint(text));
            if (Double.isInfinite(value)) {
                throw new IllegalArgumentException("is too large for a double.");
            }
            return value;
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "nan" -> Double.NaN;
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> throw notANumber(text);
        };
    }

    public float single(String text) {
        double value = decimal(text);
        float single = Double.isFinite(value) ? Float.parseFloat(withPoint(text)) : (float) value;
        if (Float.isInfinite(single) && Double.isFinite(value)) {
            throw new IllegalArgumentException("is too large for a float.");
        }
        return single;
    }

    /** Takes {@code 12.0} and {@code 1.2e3} too, as tools write whole numbers so. */
    public long whole(String text, long min, long max) {
        if (!looksNumeric(text)) {
            throw notANumber(text);
        } else if (MAYBE_THOUSANDS.matcher(text).matches()) {
            throw new IllegalArgumentException("is not a whole number. Write it with no mark between thousands.");
        }
        var value = new BigDecimal(withPoint(text));
        if (value.compareTo(BigDecimal.valueOf(min)) < 0 || value.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw new IllegalArgumentException(
                    "is outside the range of the column's type, " + min + " to " + max + ".");
        } else if (value.stripTrailingZeros().scale() > 0) {
            throw new IllegalArgumentException("is not a whole number.");
        }
        return value.longValue();
    }

    private String withPoint(String text) {
        char used = text.indexOf(',') >= 0 ? ',' : '.';
        if (text.indexOf(used) < 0) {
            return text;
        } else if (mark != UNKNOWN && mark != used) {
            throw new IllegalArgumentException("has a '" + used + "', but the file's decimal mark is '" + mark
                    + "'. Write numbers with one kind of mark, and none between thousands.");
        } else if (mark == UNKNOWN
                && used == ','
                && delimiter != ';'
                && MAYBE_THOUSANDS.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    "has a comma that may mark decimals or thousands. Give --decimal-comma, or remove it.");
        }
        mark = used;
        return text.replace(',', '.');
    }

    private static IllegalArgumentException notANumber(String text) {
        boolean grouped = text.length() <= MAX_LENGTH && text.matches("[+-]?\\d[\\d.,'\\h]+\\d");
        return new IllegalArgumentException("is not a number."
                + (grouped ? " Write it with no marks between thousands, or give it the type string." : ""));
    }
}
