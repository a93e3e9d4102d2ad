package org.lockstepgraph.traversal.operator;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Interrupts;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Csr;

/**
 * Traversers as arrays: at each position, a vertex or edge and its bulk. Filters only clear bits, so the columns that
 * are read for a batch line up with its positions. No array is written once it is in a batch.
 *
 * @param rows the element at each position, in order and with repeats; null in a dense batch, which has every element
 *     of the graph at its own index
 * @param bulks null where all are 1
 * @param live the {@link Bits} of the positions that count; null for all
 */
public record Batch(Kind kind, int size, int @Nullable [] rows, long @Nullable [] bulks, long @Nullable [] live) {
    /** What the rows are. Edges remember the end from which they were reached, for {@code otherV()}. */
    public enum Kind {
        VERTICES,
        EDGES_FROM_SOURCE,
        EDGES_FROM_TARGET;

        public boolean isEdges() {
            return this != VERTICES;
        }
    }

    /** Work on the live positions from {@code first}, which is live, up to {@code end}. */
    @FunctionalInterface
    interface Block {
        void run(int first, int end);
    }

    public static Batch all(Kind kind, int size) {
        return new Batch(kind, size, null, null, null);
    }

    public static Batch sparse(Kind kind, int[] rows, long @Nullable [] bulks) {
        return new Batch(kind, rows.length, rows, bulks, null);
    }

    /** Every vertex whose bulk is not 0. */
    public static Batch dense(long[] bulks) {
        long[] live = Bits.create(bulks.length);
        for (int word = 0; word < live.length; word++) {
            long bits = 0;
            for (int i = word << 6, end = Math.min(bulks.length, i + Long.SIZE); i < end; i++) {
                bits |= (-bulks[i] >>> 63) << i;
            }
            live[word] = bits;
        }
        return new Batch(Kind.VERTICES, bulks.length, null, bulks, live);
    }

    /** One batch with the traversers of all, which are of one kind of element and at least one. */
    static Batch join(List<Batch> batches, Run run) {
        Batch first = batches.get(0);
        if (batches.size() == 1) {
            return first;
        }
        if (!first.kind.isEdges() && batches.stream().anyMatch(Batch::isDense)) {
            long[] sums = new long[run.size(Kind.VERTICES)];
            batches.forEach(batch -> batch.addTo(sums));
            return dense(sums);
        }
        int size = Csr.checkSize(batches.stream().mapToLong(Batch::count).sum(), "traversers in one step");
        run.reserve(12L * size);
        int[] rows = new int[size];
        long[] bulks = new long[size];
        int next = 0;
        for (Batch batch : batches) {
            Interrupts.check();
            for (int i = batch.next(0); i < batch.size; i = batch.next(i + 1)) {
                rows[next] = batch.row(i);
                bulks[next++] = batch.bulk(i);
            }
        }
        return sparse(first.kind, rows, bulks);
    }

    public boolean isDense() {
        return rows == null;
    }

    public int row(int position) {
        return rows == null ? position : rows[position];
    }

    public long bulk(int position) {
        return bulks == null ? 1 : bulks[position];
    }

    /** The first live position from this one on, or the size if there is none. */
    public int next(int position) {
        if (live == null || position >= size) {
            return Math.min(position, size);
        }
        int word = position >>> 6;
        long bits = live[word] & (-1L << position);
        while (bits == 0) {
            if (++word == live.length) {
                return size;
            }
            bits = live[word];
        }
        return (word << 6) + Long.numberOfTrailingZeros(bits);
    }

    /** Covers the live positions in order. An interrupt stops it between blocks, so their loops need no check. */
    void inBlocks(Block block) {
        for (int first = next(0); first < size; ) {
            Interrupts.check();
            int end = first + Math.min(size - first, Interrupts.STEPS);
            block.run(first, end);
            first = next(end);
        }
    }

    /** The number of live positions. */
    public int count() {
        return live == null ? size : Bits.count(live);
    }

    public long totalBulk() {
        if (bulks == null) {
            return count();
        }
        long total = 0;
        for (int i = next(0); i < size; i = next(i + 1)) {
            total = Bulks.add(total, bulks[i]);
        }
        return total;
    }

    /** A new bitmap of the live positions. */
    long[] copyLive() {
        return live == null ? Bits.all(size) : live.clone();
    }

    /** Only these positions, which must be among the live ones. */
    Batch narrow(long[] positions) {
        return new Batch(kind, size, rows, bulks, positions);
    }

    /** The live positions from one up to another, as a sparse batch. */
    Batch slice(int from, int to) {
        if (!isDense() && live == null && from == 0 && to == size) {
            return this;
        }
        int[] positions = new int[live == null || to - from < size ? to - from : count()];
        int count = 0;
        for (int i = next(from); i < to; i = next(i + 1)) {
            positions[count++] = i;
        }
        return pick(Arrays.copyOf(positions, count));
    }

    /** These positions, in this order, as a sparse batch. */
    Batch pick(int[] positions) {
        int[] pickedRows = new int[positions.length];
        Arrays.setAll(pickedRows, i -> row(positions[i]));
        long[] pickedBulks = bulks == null ? null : new long[positions.length];
        if (pickedBulks != null) {
            Arrays.setAll(pickedBulks, i -> bulk(positions[i]));
        }
        return sparse(kind, pickedRows, pickedBulks);
    }

    /** Each element's whole bulk at its index, and 0 for those that are not here. */
    long[] bulkByRow(int rowCount) {
        long[] sums = new long[rowCount];
        addTo(sums);
        return sums;
    }

    private void addTo(long[] sums) {
        inBlocks((first, end) -> {
            for (int i = first; i < end; i = next(i + 1)) {
                sums[row(i)] = Bulks.add(sums[row(i)], bulk(i));
            }
        });
    }
}
