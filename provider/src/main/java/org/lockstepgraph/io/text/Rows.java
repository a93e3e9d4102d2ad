package org.lockstepgraph.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Cuts delimited text into rows, with quoting as in RFC 4180 and any kind of line end. It works on the bytes in place,
 * because a general CSV reader's string for each cell would cost more than all the rest of loading an edge list.
 * Internal.
 */
public final class Rows implements AutoCloseable {
    /** As a delimiter, any run of spaces and tabs. */
    public static final byte BLANKS = ' ';

    public static final int MAX_ROW_BYTES = 1 << 24;

    /** What a scan returns when the row runs past the bytes at hand; it begins again once there are more. */
    private static final int MORE = -1;

    private final Path path;
    private final InputStream in;
    private final byte delimiter;
    private final boolean comments;
    private final Row row;

    /** Has a line feed at {@code limit}, so that a scan needs no test of the bounds. */
    private byte[] bytes = new byte[1 << 16];

    private int position;
    private int limit;
    private boolean ended;
    private long nextLine = 1;
    private int quotedBreaks;

    public Rows(TextFile file, byte delimiter, boolean comments, LongConsumer progress) {
        this.path = file.path();
        this.delimiter = delimiter;
        this.comments = comments;
        this.row = new Row(path);
        bytes[0] = '\n';
        try {
            this.in = file.open(progress);
        } catch (IOException e) {
            throw Fault.unreadable(path, e);
        }
    }

    /** The row that {@link #next} found; one object, filled again each time. */
    public Row row() {
        return row;
    }

    /** Moves to the next comment, or row with something in it. */
    public boolean next() {
        while (position < limit || !ended) {
            row.begin(bytes, nextLine);
            quotedBreaks = 0;
            int next = afterBreak(scanRow());
            if (next == MORE) {
                fill();
            } else {
                position = next;
                nextLine += 1 + quotedBreaks;
                if (row.filledCount() > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The line after the row, which may have several. */
    public long nextLine() {
        return nextLine;
    }

    /** Passes over everything before a line, whatever it holds. */
    public void skipTo(long line) {
        while (nextLine < line && (position < limit || !ended)) {
            int next = afterBreak(lineEnd(position));
            if (next == MORE) {
                fill();
            } else {
                position = next;
                nextLine++;
            }
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw Fault.unreadable(path, e);
        }
    }

    /** Finds the row's cells, and returns where its line ends. */
    private int scanRow() {
        byte[] text = bytes;
        int at = skipPadding(position);
        if (comments && (text[at] == '#' || text[at] == '%')) {
            int end = lineEnd(at);
            row.addComment(at, end);
            return end;
        }
        while (true) {
            at = text[at] == '"' ? scanQuoted(at) : scanPlain(at);
            if (at == MORE || isBreak(text[at])) {
                return at;
            }
            at = skipPadding(at + 1);
            if (delimiter == BLANKS && (isBreak(text[at]) || (comments && text[at] == '#' && text[at + 1] == ' '))) {
                return lineEnd(at);
            }
        }
    }

    private int scanPlain(int start) {
        byte[] text = bytes;
        byte stop = delimiter;
        byte alsoStop = delimiter == BLANKS ? (byte) '\t' : delimiter;
        int at = start;
        for (byte b = text[at]; b != stop && (b > '\r' || (b != alsoStop && !isBreak(b))); b = text[at]) {
            at++;
        }
        int end = at;
        while (end > start && (text[end - 1] == ' ' || text[end - 1] == '\t')) {
            end--;
        }
        row.add(start, end, false);
        return at;
    }

    private int scanQuoted(int quote) {
        int at = quote + 1;
        for (; bytes[at] != '"' || bytes[at + 1] == '"'; at++) {
            if (at == limit) {
                if (ended) {
                    throw row.error(row.count(), "The quote that opens this cell is never closed.");
                }
                return MORE;
            } else if (bytes[at] == '"') {
                at++;
            } else if (bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n')) {
                quotedBreaks++;
            }
        }
        int after = delimiter == BLANKS ? at + 1 : skipPadding(at + 1);
        if (bytes[after] == delimiter || isBreak(bytes[after]) || bytes[after] == '\t') {
            row.add(quote + 1, at, true);
            return after;
        }
        row.spoil("There is text after the closing quote. Write a quote inside a quoted cell as two.");
        return scanPlain(after);
    }

    private int skipPadding(int from) {
        int at = from;
        while (bytes[at] == ' ' || (bytes[at] == '\t' && delimiter != '\t')) {
            at++;
        }
        return at;
    }

    private int lineEnd(int from) {
        int at = from;
        while (!isBreak(bytes[at])) {
            at++;
        }
        return at;
    }

    /** Where the next line begins. A break in the last byte at hand may be the first half of a CRLF. */
    private int afterBreak(int end) {
        if (end == MORE || (end + 1 >= limit && !ended)) {
            return MORE;
        }
        return Math.min(limit, bytes[end] == '\r' && bytes[end + 1] == '\n' ? end + 2 : end + 1);
    }

    private void fill() {
        int kept = limit - position;
        if (kept > MAX_ROW_BYTES) {
            throw new Fault(
                    path,
                    nextLine,
                    0,
                    "The row is longer than the limit of " + (MAX_ROW_BYTES >> 20) + " MiB. A quote may be left open.");
        }
        if (kept > bytes.length / 2) {
            bytes = Arrays.copyOf(bytes, Math.min(2 * bytes.length, MAX_ROW_BYTES + Long.BYTES));
        }
        System.arraycopy(bytes, position, bytes, 0, kept);
        position = 0;
        try {
            limit = kept + in.readNBytes(bytes, kept, bytes.length - 1 - kept);
        } catch (IOException e) {
            throw Fault.unreadable(path, e);
        }
        ended = limit < bytes.length - 1;
        bytes[limit] = '\n';
    }

    private static boolean isBreak(byte b) {
        return b == '\n' || b == '\r';
    }
}
