package org.lockstepgraph.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A cursor over records that a {@link Sorter} has put in order: by {@code high}, then by {@code low}, then by payload,
 * all unsigned.
 *
 * <pre>
 * record = high:8 bytes low:8 bytes length:4 bytes payload       the length is the record's; never kept after a load
 * </pre>
 */
final class SortedRun {
    static final int HEADER = 2 * Long.BYTES + Integer.BYTES;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

    private final SpillFile file;
    private final long fileEnd;
    private long filePosition;
    private byte[] bytes;
    private int filled;
    private int start;
    private int end;
    long high;
    long low;

    /** A run that is all in memory. */
    SortedRun(byte[] records, SpillFile unread) {
        this(unread, 0, 0, 0);
        bytes = records;
        filled = records.length;
    }

    SortedRun(SpillFile file, long from, long to, int bufferBytes) {
        this.file = file;
        this.filePosition = from;
        this.fileEnd = to;
        this.bytes = new byte[bufferBytes];
    }

    static void write(byte[] records, int at, long high, long low, ByteWriter payload) {
        LONGS.set(records, at, high);
        LONGS.set(records, at + Long.BYTES, low);
        INTS.set(records, at + 2 * Long.BYTES, HEADER + payload.size());
        payload.copyTo(records, at + HEADER);
    }

    static long high(byte[] records, int at) {
        return (long) LONGS.get(records, at);
    }

    static long low(byte[] records, int at) {
        return (long) LONGS.get(records, at + Long.BYTES);
    }

    static int length(byte[] records, int at) {
        return (int) INTS.get(records, at + 2 * Long.BYTES);
    }

    static int compare(byte[] a, int atA, byte[] b, int atB) {
        int order = Long.compareUnsigned(high(a, atA), high(b, atB));
        order = order != 0 ? order : Long.compareUnsigned(low(a, atA), low(b, atB));
        return order != 0
                ? order
                : Arrays.compareUnsigned(a, atA + HEADER, atA + length(a, atA), b, atB + HEADER, atB + length(b, atB));
    }

    /** Moves to the next record; the first call, to the first. */
    boolean next() {
        start = end;
        if (filled - start < HEADER && !fill(HEADER)) {
            return false;
        }
        int length = length(bytes, start);
        if (filled - start < length) {
            fill(length);
        }
        end = start + length;
        high = high(bytes, start);
        low = low(bytes, start);
        return true;
    }

    boolean isBefore(SortedRun other) {
        if (high != other.high) {
            return Long.compareUnsigned(high, other.high) < 0;
        }
        return low != other.low
                ? Long.compareUnsigned(low, other.low) < 0
                : compare(bytes, start, other.bytes, other.start) < 0;
    }

    /** The record's payload, until the next move. */
    ByteReader payload() {
        return new ByteReader(bytes, start + HEADER, end);
    }

    private boolean fill(int needed) {
        if (filePosition == fileEnd) {
            return false;
        }
        byte[] into = needed > bytes.length ? new byte[needed] : bytes;
        int kept = filled - start;
        System.arraycopy(bytes, start, into, 0, kept);
        int more = (int) Math.min(into.length - kept, fileEnd - filePosition);
        file.read(filePosition, into, kept, more);
        filePosition += more;
        bytes = into;
        filled = kept + more;
        start = 0;
        return true;
    }
}
