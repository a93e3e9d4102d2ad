package org.lockstepgraph.traversal.operator;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Passes its input on in slices that grow fourfold, so that a reader who stops early has paid for little more than it
 * read, and one who reads all has paid a few batches more.
 */
public record Slices() implements Operator {
    private static final int FIRST = 16;

    @Override
    public UnaryOperator<Batches> open(Run run) {
        long[] length = {FIRST};
        return input -> input.flatMap(batch -> new Batches() {
            private int from = -1;

            @Override
            public @Nullable Batch next() {
                if (from >= batch.size()) {
                    return null;
                }
                int begin = batch.next(Math.max(0, from));
                from = (int) Math.min(batch.size(), begin + length[0]);
                if (begin == 0 && from == batch.size()) {
                    return batch;
                }
                length[0] = Math.min(Integer.MAX_VALUE, length[0] * 4);
                return batch.slice(begin, from);
            }
        });
    }

    @Override
    public String toString() {
        return "slices";
    }
}
