package org.lockstepgraph.store;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The records of several runs in one order, by a binary heap whose top is the run with the least record. */
final class MergedRuns {
    private final SortedRun[] runs;

    /** Indices of runs; moving references would cost the collector's barrier at each step. */
    private final int[] heap;

    private int size;
    private boolean started;

    MergedRuns(List<SortedRun> unread) {
        runs = unread.stream().filter(SortedRun::next).toArray(SortedRun[]::new);
        size = runs.length;
        heap = IntStream.range(0, size).toArray();
        for (int parent = size / 2 - 1; parent >= 0; parent--) {
            sink(parent);
        }
    }

    /** The run that stands on the next record, or null at the end. */
    @Nullable
    SortedRun next() {
        if (started && size > 0) {
            if (!runs[heap[0]].next()) {
                heap[0] = heap[--size];
            }
            sink(0);
        }
        started = true;
        return size == 0 ? null : runs[heap[0]];
    }

    private void sink(int from) {
        int run = heap[from];
        int at = from;
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && runs[heap[child + 1]].isBefore(runs[heap[child]])) {
                child++;
            }
            if (!runs[heap[child]].isBefore(runs[run])) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = run;
    }
}
