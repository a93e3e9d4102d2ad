package org.lockstepgraph.traversal.operator;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.DoubleColumn;
import org.lockstepgraph.snapshot.IntColumn;
import org.lockstepgraph.snapshot.LongColumn;

/**
 * {@code order().by(...)}, stable. An element that lacks a key is dropped. Where only the first few are wanted, a heap
 * of that many finds them in one pass.
 */
public record Sort(List<Key> keys, long wanted) implements Operator {
    /** One {@code by()}. */
    public record Key(Field field, boolean descending) {
        @Override
        public String toString() {
            return field + (descending ? " desc" : "");
        }
    }

    @Override
    public UnaryOperator<Batches> open(Run run) {
        return input -> () -> {
            List<Batch> all = input.toList();
            return all.isEmpty() ? null : sort(Batch.join(all, run), run);
        };
    }

    @Override
    public boolean isBarrier() {
        return true;
    }

    private Batch sort(Batch batch, Run run) {
        long[] sortable = batch.copyLive();
        IntComparator order = null;
        for (Key key : keys) {
            run.job().checkCancelled();
            Column column = key.field().read(batch, run);
            column.retainPresent(sortable);
            IntComparator byKey = key.descending() ? ascending(column).reversed() : ascending(column);
            order = order == null ? byKey : order.thenComparing(byKey);
        }
        IntComparator byKeys = Objects.requireNonNull(order);
        IntComparator total = (a, b) -> {
            int compared = byKeys.compare(a, b);
            return compared != 0 ? compared : Integer.compare(a, b);
        };
        int[] positions =
                wanted < Bits.count(sortable) / 4 ? best(batch.narrow(sortable), total) : Bits.indices(sortable);
        IntArrays.quickSort(positions, (a, b) -> {
            run.job().checkCancelled();
            return total.compare(a, b);
        });
        return batch.pick(positions);
    }

    /** Every bulk is at least 1, so the best {@code wanted} positions hold the best {@code wanted} traversers. */
    private int[] best(Batch batch, IntComparator order) {
        var worstFirst = new IntHeapPriorityQueue(order.reversed());
        batch.inBlocks((first, end) -> {
            for (int i = first; i < end && wanted > 0; i = batch.next(i + 1)) {
                if (worstFirst.size() < wanted) {
                    worstFirst.enqueue(i);
                } else if (order.compare(i, worstFirst.firstInt()) < 0) {
                    worstFirst.dequeueInt();
                    worstFirst.enqueue(i);
                }
            }
        });
        int[] positions = new int[worstFirst.size()];
        Arrays.setAll(positions, unused -> worstFirst.dequeueInt());
        return positions;
    }

    private static IntComparator ascending(Column column) {
        if (column instanceof DoubleColumn doubles) {
            return (a, b) -> Double.compare(doubles.getDouble(a), doubles.getDouble(b));
        } else if (column instanceof LongColumn longs) {
            return (a, b) -> Long.compare(longs.getLong(a), longs.getLong(b));
        } else if (column instanceof IntColumn ints) {
            return (a, b) -> Integer.compare(ints.getInt(a), ints.getInt(b));
        }
        return (a, b) -> Order.asc.compare(column.get(a), column.get(b));
    }

    @Override
    public String toString() {
        return (wanted == Long.MAX_VALUE ? "sort" : "top" + wanted) + keys;
    }
}
