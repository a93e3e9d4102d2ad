package org.lockstepgraph.traversal.operator;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Passes its input on in slices that grow fourfold, so that a reader who stops early has paid for little more than it
 * read, and one who reads all has paid a few batches more.
 *
 * @param enough the most traversers that the reader will take, and so the greatest bulk that is worth carrying on
 */
public record Slices(long enough) implements Operator {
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
                    return capped(batch);
                }
                length[0] = Math.min(Integer.MAX_VALUE, length[0] * 4);
                return capped(batch.slice(begin, from));
            }
        });
    }

    private Batch capped(Batch batch) {
        long[] bulks = batch.bulks();
        if (bulks == null || enough == Long.MAX_VALUE) {
            return batch;
        }
        long[] capped = new long[bulks.length];
        Arrays.setAll(capped, i -> Math.min(bulks[i], Math.max(1, enough)));
        return new Batch(batch.kind(), batch.size(), batch.rows(), capped, batch.live());
    }

    @Override
    public String toString() {
        return "slices";
    }
}
