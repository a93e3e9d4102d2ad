package org.lockstepgraph.algorithm;

import java.util.Arrays;
import org.lockstepgraph.parallel.Job;

/**
 * Removes numbered items, always one with the least count, while each removal lowers the counts of others. An item's
 * level is the greatest count that any had when it went, up to and including itself. Twelve bytes an item.
 */
final class Peeling {
    /** Removes the items of a range, which it may reorder. */
    @FunctionalInterface
    interface Removal {
        void remove(int[] items, int from, int to);
    }

    private final int[] counts;

    /** The items in the order in which they go. */
    private final int[] queue;

    private int queued;
    private int level = -1;

    /** Takes over the counts. */
    Peeling(int[] counts) {
        this.counts = counts;
        queue = new int[counts.length];
    }

    int count(int item) {
        return counts[item];
    }

    /** Harmless for an item that has gone: its count is at most the level already, so cannot fall to it. */
    void lower(int item) {
        if (--counts[item] == level) {
            queue[queued++] = item;
        }
    }

    /** Each item's level. The last items are not handed over, as nothing depends on them. */
    int[] levels(Removal removal, Job job) {
        job.stage("peeling", counts.length);
        int[] levels = new int[counts.length];
        int[] left = new int[counts.length];
        Arrays.setAll(left, item -> item);
        for (int size = left.length; queued < counts.length; ) {
            job.checkCancelled();
            int first = queued;
            size = openNextLevel(left, size);
            for (int next = first; next < queued && queued < counts.length; ) {
                int due = queued;
                removal.remove(queue, next, due);
                next = due;
            }
            for (int i = first; i < queued; i++) {
                levels[queue[i]] = level;
            }
            job.advance(queued - first);
        }
        return levels;
    }

    /** Drops from the list the items that have gone, queues those with the least count, and returns its new size. */
    private int openNextLevel(int[] left, int size) {
        int kept = 0;
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < size; i++) {
            int item = left[i];
            int count = counts[item];
            // Without a branch, which would be mispredicted. An item that has gone offers the greatest int.
            int hasGone = (count - level - 1) >> 31;
            least = Math.min(least, (count | hasGone) & Integer.MAX_VALUE);
            left[kept] = item;
            kept += 1 + hasGone;
        }
        level = least;
        for (int i = 0; i < kept; i++) {
            if (counts[left[i]] == level) {
                queue[queued++] = left[i];
            }
        }
        return kept;
    }
}
