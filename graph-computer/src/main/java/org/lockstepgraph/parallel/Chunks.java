package org.lockstepgraph.parallel;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * The indices from 0 to a size, cut into consecutive ranges of about equal work. The cuts depend on the data alone,
 * never on the number of workers, so whatever is combined in chunk order is reproducible.
 */
public final class Chunks {
    private static final int MAX_CHUNKS = 512;

    /** Units of array work below which handing a chunk to another thread costs more than it gains. */
    private static final int GRAIN = 16_384;

    private final int[] cuts;

    private Chunks(int[] cuts) {
        this.cuts = cuts;
    }

    public static Chunks even(int size) {
        return weighted(size, index -> index);
    }

    /** Cuts by {@code workBefore(i)}, the work of all indices below i, which rises strictly from 0. */
    public static Chunks weighted(int size, IntToLongFunction workBefore) {
        return weighted(size, workBefore, GRAIN);
    }

    /** As above, with chunks of about {@code grain} units or more, for work whose unit is dearer than an array read. */
    public static Chunks weighted(int size, IntToLongFunction workBefore, int grain) {
        long work = workBefore.applyAsLong(size);
        int wanted = (int) Math.max(1, Math.min(MAX_CHUNKS, work / grain));
        int[] cuts = new int[wanted + 1];
        int count = 0;
        for (int chunk = 1; cuts[count] < size; chunk++) {
            int cut = chunk == wanted ? size : firstAtLeast(work * chunk / wanted, cuts[count], size, workBefore);
            if (cut > cuts[count]) {
                cuts[++count] = cut;
            }
        }
        return new Chunks(Arrays.copyOf(cuts, count + 1));
    }

    public int count() {
        return cuts.length - 1;
    }

    public int from(int chunk) {
        return cuts[chunk];
    }

    public int to(int chunk) {
        return cuts[chunk + 1];
    }

    private static int firstAtLeast(long work, int from, int to, IntToLongFunction workBefore) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (workBefore.applyAsLong(middle) < work) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
