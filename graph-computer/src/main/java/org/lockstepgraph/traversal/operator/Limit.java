package org.lockstepgraph.traversal.operator;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** {@code range(low, high)}, by bulk. It asks for no batch after the one that fills it. */
public record Limit(long low, long high) implements Operator {
    @Override
    public UnaryOperator<Batches> open(Run run) {
        return input -> new Batches() {
            private long passed;
            private boolean full;

            @Override
            public @Nullable Batch next() {
                Batch batch = full ? null : input.next();
                if (batch == null) {
                    return null;
                }
                var rows = new IntArrayList();
                var bulks = new LongArrayList();
                for (int i = batch.next(0); i < batch.size() && !full; i = batch.next(i + 1)) {
                    run.job().checkCancelled();
                    long from = Math.max(passed, low);
                    boolean bounded = high < Long.MAX_VALUE;
                    passed = Bulks.add(passed, bounded ? Math.min(batch.bulk(i), high - passed) : batch.bulk(i));
                    full = bounded && passed == high;
                    if (passed > from) {
                        rows.add(batch.row(i));
                        bulks.add(passed - from);
                    }
                }
                full |= high == 0;
                return Batch.sparse(batch.kind(), rows.toIntArray(), bulks.toLongArray());
            }
        };
    }

    @Override
    public String toString() {
        return "range(" + low + "," + high + ")";
    }
}
