package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Csr;

/**
 * Edges arranged for summing a value along all of them without missing the cache.
 *
 * <p>The targets are cut into blocks whose sums fit a core's cache. A block's edges are ordered by source, so the
 * sources' values are read in one forward sweep. Within a tile, which is a block and a band of 65,536 sources, both ends
 * of an edge fit one {@code int}. Four bytes an edge. Each sum is taken in order of source, whatever the cuts.
 */
final class EdgeTiles {
    static final int MAX_BLOCK = 1 << 15;
    static final int BAND_BITS = 16;

    /** Blocks begin at multiples of 2 to this power, so that a small table finds a target's block. */
    private static final int STEP_BITS = 6;

    private static final int MIN_BLOCKS = 16;
    private static final int MIN_BLOCK_WORK = 1 << 16;

    private final int[] blockStarts;
    private final int bands;

    /** Where the tile of {@code block * bands + band} begins in {@link #edges}. */
    private final int[] tileStarts;

    /** The source within its band in the high half, and the target within its block in the low half. */
    private final int[] edges;

    /** {@code in} only guides the cuts, and may have more vertices. */
    EdgeTiles(Csr out, Csr in, Job job) {
        job.requireMemory(4L * out.edgeCount());
        blockStarts = cutBlocks(out.vertexCount(), in);
        bands = (int) ((out.vertexCount() + (1L << BAND_BITS) - 1) >>> BAND_BITS);
        int[] blockOf = new int[(out.vertexCount() >>> STEP_BITS) + 1];
        for (int block = 0; block < blocks(); block++) {
            Arrays.fill(blockOf, from(block) >>> STEP_BITS, ((to(block) - 1) >>> STEP_BITS) + 1, block);
        }

        tileStarts = new int[Math.multiplyExact(blocks(), bands) + 1];
        job.forEachTask(bands, (worker, band) -> count(out, band, blockOf));
        Csr.accumulate(tileStarts);
        edges = new int[out.edgeCount()];
        job.forEachTask(bands, (worker, band) -> place(out, band, blockOf));
    }

    int vertexCount() {
        return blockStarts[blocks()];
    }

    int edgeCount() {
        return edges.length;
    }

    int bands() {
        return bands;
    }

    int blocks() {
        return blockStarts.length - 1;
    }

    int from(int block) {
        return blockStarts[block];
    }

    private int to(int block) {
        return blockStarts[block + 1];
    }

    /** The block of a target. */
    int blockOf(int vertex) {
        int found = Arrays.binarySearch(blockStarts, vertex);
        return found >= 0 ? found : -found - 2;
    }

    /** The position of a tile's first edge. That of the band after a block's last is the block's end. */
    int begin(int block, int band) {
        return tileStarts[block * bands + band];
    }

    /** The position at which an edge is, or belongs. Its target is counted from the start of the block. */
    int find(int block, int source, int target) {
        int entry = (source << BAND_BITS) | target;
        int low = begin(block, source >>> BAND_BITS);
        int high = begin(block, (source >>> BAND_BITS) + 1);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Integer.compareUnsigned(edges[middle], entry) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Adds the sources' values along some edges of one tile to its block's sums, which have {@link #MAX_BLOCK} slots. */
    void add(int band, int from, int to, double[] values, double[] sums) {
        sumTile(edges, from, to, values, band << BAND_BITS, sums);
    }

    private static void sumTile(int[] edges, int from, int to, double[] values, int firstSource, double[] sums) {
        // Masking by the length lets the compiler drop the bounds check.
        int mask = sums.length - 1;
        int i = from;
        // Loads come before stores: a processor may hold a load back until it knows where each earlier store goes.
        for (; i < to - 3; i += 4) {
            int a = edges[i];
            int b = edges[i + 1];
            int c = edges[i + 2];
            int d = edges[i + 3];
            double ofA = values[firstSource + (a >>> BAND_BITS)];
            double ofB = values[firstSource + (b >>> BAND_BITS)];
            double ofC = values[firstSource + (c >>> BAND_BITS)];
            double ofD = values[firstSource + (d >>> BAND_BITS)];
            sums[a & mask] += ofA;
            sums[b & mask] += ofB;
            sums[c & mask] += ofC;
            sums[d & mask] += ofD;
        }
        for (; i < to; i++) {
            int edge = edges[i];
            sums[edge & mask] += values[firstSource + (edge >>> BAND_BITS)];
        }
    }

    private void count(Csr out, int band, int[] blockOf) {
        int[] counts = new int[blocks()];
        int end = out.begin(bandEnd(out, band));
        for (int edge = out.begin(band << BAND_BITS); edge < end; edge++) {
            counts[blockOf[out.neighbour(edge) >>> STEP_BITS]]++;
        }
        for (int block = 0; block < counts.length; block++) {
            tileStarts[block * bands + band + 1] = counts[block];
        }
    }

    private void place(Csr out, int band, int[] blockOf) {
        int[] next = new int[blocks()];
        Arrays.setAll(next, block -> tileStarts[block * bands + band]);
        for (int source = band << BAND_BITS, last = bandEnd(out, band); source < last; source++) {
            for (int edge = out.begin(source), end = out.end(source); edge < end; edge++) {
                int target = out.neighbour(edge);
                int block = blockOf[target >>> STEP_BITS];
                edges[next[block]++] = (source << BAND_BITS) | (target - blockStarts[block]);
            }
        }
    }

    private static int bandEnd(Csr out, int band) {
        return (int) Math.min(out.vertexCount(), (band + 1L) << BAND_BITS);
    }

    /** Blocks as large as the cache allows, except where that would give one worker too many of the edges. */
    private static int[] cutBlocks(int count, Csr in) {
        long most = Math.max(MIN_BLOCK_WORK, ((long) in.edgeCount() + count) / MIN_BLOCKS);
        var starts = IntArrayList.of(0);
        int start = 0;
        while (start < count) {
            int end = start;
            do {
                end = (int) Math.min(count, end + (1L << STEP_BITS));
            } while (end < count
                    && end - start < MAX_BLOCK
                    && (long) in.begin(end) - in.begin(start) + end - start < most);
            starts.add(end);
            start = end;
        }
        return starts.toIntArray();
    }
}
