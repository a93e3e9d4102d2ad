package org.lockstepgraph.store;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;

/** Counts what a scan keeps on the heap when that cannot be known beforehand, and stops it before the heap is full. */
final class HeapMeter {
    private static final int STEP_BYTES = 1 << 18;
    private static final int OBJECT_BYTES = 48;

    private final Extract extract;
    private final Job job;
    private final AtomicLong total;

    /** Refuses at once if the bytes that are known to be needed cannot be had. */
    HeapMeter(Extract extract, long known, Job job) {
        this.extract = extract;
        this.job = job;
        this.total = new AtomicLong(known);
        extract.requireMemory(known, job);
    }

    long total() {
        return total.get();
    }

    /** One task's share of the counting. */
    final class Part {
        private long uncounted;

        void add(long bytes) {
            uncounted += bytes;
            if (uncounted >= STEP_BYTES) {
                // What is there already is asked for again, since it is copied once more before the scan ends.
                extract.requireMemory(total.addAndGet(uncounted), job);
                uncounted = 0;
            }
        }

        /** Counts a value, unless it is of a type that columns unbox. */
        void addValue(@Nullable Object value, int storedBytes) {
            if (value instanceof String text) {
                add(OBJECT_BYTES + (long) text.length());
            } else if (!(value instanceof Integer
                    || value instanceof Long
                    || value instanceof Double
                    || value instanceof Boolean)) {
                add(OBJECT_BYTES + (value instanceof byte[] ? 1L : 4L) * storedBytes);
            }
        }
    }
}
