package org.lockstepgraph.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of one row, as ranges of the bytes that {@link Rows} has at hand. Cells are numbered from 0. Internal. */
public final class Row {
    public static final int MAX_CELLS = 1 << 16;

    /** What {@link #plainNumber} gives for any other text. */
    public static final long NOT_PLAIN = Long.MIN_VALUE;

    /** So many digits always fit a {@code long}. */
    private static final int SAFE_DIGITS = 18;

    private final Path path;
    private byte[] bytes = {};
    private int[] starts = new int[8];
    private int[] ends = new int[8];
    private boolean[] quoted = new boolean[8];
    private long line;
    private int count;
    private int filledCount;
    private int maxCells = MAX_CELLS;
    private boolean guarded;
    private boolean comment;
    private @Nullable Fault fault;

    Row(Path path) {
        this.path = path;
    }

    /** Leaves the limit on a row's bytes as the only one. */
    public void allowAnyWidth() {
        maxCells = Integer.MAX_VALUE;
    }

    /** Says whether cells have been through {@link CsvText#guard}. */
    public void guarded(boolean guarded) {
        this.guarded = guarded;
    }

    void begin(byte[] bytes, long line) {
        // Storing a reference costs the collector's barrier, which shows at one for each row.
        if (this.bytes != bytes) {
            this.bytes = bytes;
        }
        this.line = line;
        count = 0;
        filledCount = 0;
        comment = false;
        fault = null;
    }

    void add(int start, int end, boolean inQuotes) {
        if (count == starts.length) {
            if (count == maxCells) {
                throw error(count, "The row has more than the limit of " + MAX_CELLS + " columns.");
            }
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
            quoted = Arrays.copyOf(quoted, 2 * count);
        }
        starts[count] = start;
        ends[count] = end;
        quoted[count++] = inQuotes;
        if (end > start) {
            filledCount = count;
        }
    }

    /** Makes this a comment, whose one cell is its line. */
    void addComment(int start, int end) {
        comment = true;
        add(start, end, false);
    }

    /** Notes a fault of the next cell, after which the rows below can still be read. */
    void spoil(String cause) {
        if (fault == null) {
            fault = error(count, cause);
        }
    }

    public long line() {
        return line;
    }

    public boolean isComment() {
        return comment;
    }

    public int count() {
        return count;
    }

    /** The number of cells without the empty ones at the end. */
    public int filledCount() {
        return filledCount;
    }

    /** Whether the row is well formed and has so many cells, not counting empty ones beyond them. */
    public boolean hasCells(int wanted) {
        return fault == null && count >= wanted && filledCount <= wanted;
    }

    /** Whether a row as wide as the header, if there is one, begins and ends as that does. */
    public boolean repeats(List<String> header) {
        return !header.isEmpty() && is(0, header.get(0)) && is(header.size() - 1, header.get(header.size() - 1));
    }

    public void requireCells(int wanted) {
        if (fault != null) {
            throw fault;
        } else if (!hasCells(wanted)) {
            int found = count < wanted ? count : filledCount;
            throw error(
                    Math.min(found, wanted),
                    "The row has " + Wording.count(found, "column", "columns") + ", but the table has " + wanted + ".");
        }
    }

    public boolean isEmpty(int cell) {
        return starts[cell] == ends[cell];
    }

    /** Whether the cell holds this text, which is so only for ASCII without quotes. It makes no string. */
    public boolean is(int cell, String text) {
        if (ends[cell] - starts[cell] != text.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (bytes[starts[cell] + i] != text.charAt(i) || text.charAt(i) == '"' || text.charAt(i) == '\'') {
                return false;
            }
        }
        return true;
    }

    public String text(int cell) {
        String text = roughText(cell);
        if (text.indexOf('\uFFFD') >= 0) {
            try {
                return unquote(
                        cell,
                        StandardCharsets.UTF_8
                                .newDecoder()
                                .decode(ByteBuffer.wrap(bytes, starts[cell], ends[cell] - starts[cell]))
                                .toString());
            } catch (CharacterCodingException e) {
                throw error(cell, Wording.quote(text) + " is " + Fault.NOT_IN_ENCODING);
            }
        }
        return text;
    }

    /** The text of a cell that cannot be empty. */
    public String id(int cell) {
        if (isEmpty(cell)) {
            throw error(cell, "The cell is empty, but needs an id.");
        }
        return text(cell);
    }

    /** The text, with a stand-in for bytes that are not UTF-8. */
    public String roughText(int cell) {
        return unquote(cell, new String(bytes, starts[cell], ends[cell] - starts[cell], StandardCharsets.UTF_8));
    }

    /** The value of a cell of up to 18 digits with no sign and no leading zero, or else {@link #NOT_PLAIN}. */
    public long plainNumber(int cell) {
        int start = starts[cell];
        int length = ends[cell] - start;
        if (length == 0 || length > SAFE_DIGITS || (bytes[start] == '0' && length > 1)) {
            return NOT_PLAIN;
        }
        long value = 0;
        for (int at = start; at < start + length; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return NOT_PLAIN;
            }
            value = 10 * value + digit;
        }
        return value;
    }

    /** The value of a cell that is a number with no mark but a decimal point, or else NaN. */
    double plainDecimal(int cell) {
        int start = starts[cell];
        int first = bytes[start] == '-' ? start + 1 : start;
        // Java's grammar also has hexadecimal numbers, and letters at the end.
        if (!isDigit(bytes[first]) || !isDigit(bytes[ends[cell] - 1]) || (bytes[first + 1] | ' ') == 'x') {
            return Double.NaN;
        }
        try {
            return JavaDoubleParser.parseDouble(bytes, start, ends[cell] - start);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    public Fault error(int cell, String cause) {
        return new Fault(path, line, cell + 1, cause);
    }

    public Fault error(int cell, IllegalArgumentException refusal) {
        return Fault.at(path, line, cell + 1, refusal);
    }

    private static boolean isDigit(byte b) {
        return b >= '0' && b <= '9';
    }

    private String unquote(int cell, String text) {
        String plain = quoted[cell] ? text.replace("\"\"", "\"") : text;
        return guarded ? CsvText.unguard(plain) : plain;
    }
}
