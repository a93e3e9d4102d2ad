package org.lockstepgraph.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of records in bounded memory. Records gather in one array, which is sorted and spilt as a run when
 * it is full; the runs are merged as they are read. {@link SortedRun} gives a record's form and the order.
 */
final class Sorter implements AutoCloseable {
    /** A load has three sorters of two arrays each: at most 100 MB, and under a fifth of the heap. */
    static final int DEFAULT_BYTES =
            (int) Math.min(1 << 24, Runtime.getRuntime().maxMemory() / 32);

    /** Room for the record that crosses the limit. */
    private static final int SLACK = 1 << 12;

    private static final int MIN_READ_BYTES = 1 << 12;
    private static final int MAX_READ_BYTES = 1 << 18;

    private final int limit;
    private final SpillFile file;
    private final List<long[]> spilt = new ArrayList<>();
    private byte[] records = new byte[SLACK];
    private byte[] spare = new byte[SLACK];
    private int size;
    private int count;

    /** Spills into this directory, or the system's temporary one, after {@code limit} bytes. */
    Sorter(@Nullable Path directory, int limit) {
        this.limit = limit;
        this.file = new SpillFile(directory);
    }

    void add(long high, long low, ByteWriter payload) {
        int end = size + SortedRun.HEADER + payload.size();
        if (end > records.length) {
            records = Arrays.copyOf(records, Math.max(end, Math.min(4 * records.length, limit + SLACK)));
        }
        SortedRun.write(records, size, high, low, payload);
        size = end;
        count++;
    }

    boolean isFull() {
        return size >= limit;
    }

    boolean isHalfFull() {
        return size >= limit / 2;
    }

    /** Sets the records aside, and returns the work of spilling them, which must end before the next spill or read. */
    Runnable spill() {
        byte[] full = records;
        int fullCount = count;
        records = spare;
        spare = full;
        size = 0;
        count = 0;
        return () -> {
            long start = file.size();
            for (long at : new RecordSort(full, fullCount).sorted()) {
                file.append(full, (int) at, SortedRun.length(full, (int) at));
            }
            spilt.add(new long[] {start, file.size()});
        };
    }

    /** Reads all the records, in order. It may be called again, but no record may be added after it. */
    MergedRuns read() {
        if (spilt.isEmpty()) {
            byte[] sorted = new byte[size];
            int next = 0;
            for (long key : new RecordSort(records, count).sorted()) {
                int length = SortedRun.length(records, (int) key);
                System.arraycopy(records, (int) key, sorted, next, length);
                next += length;
            }
            return new MergedRuns(List.of(new SortedRun(sorted, file)));
        }
        spill().run();
        records = new byte[0];
        spare = records;
        file.flush();
        int share = Math.max(MIN_READ_BYTES, Math.min(MAX_READ_BYTES, limit / spilt.size()));
        return new MergedRuns(spilt.stream()
                .map(run -> new SortedRun(file, run[0], run[1], share))
                .toList());
    }

    @Override
    public void close() {
        file.close();
    }
}
