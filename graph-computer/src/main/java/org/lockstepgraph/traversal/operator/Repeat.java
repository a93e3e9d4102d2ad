package org.lockstepgraph.traversal.operator;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * {@code repeat(body).times(n)}, a whole level at a time, giving every level from {@code firstEmitted} on. A
 * {@code dedup()} in the body remembers all levels, as Gremlin's does.
 */
public record Repeat(List<Operator> body, long times, long firstEmitted) implements Operator {
    /** The {@code times} of a loop that ends only when a level is empty. */
    public static final long UNTIL_EMPTY = Long.MAX_VALUE;

    @Override
    public UnaryOperator<Batches> open(Run run) {
        List<UnaryOperator<Batches>> stages =
                body.stream().map(operator -> operator.open(run)).toList();
        return input -> new Batches() {
            private @Nullable Batch frontier;
            private long level;

            @Override
            public @Nullable Batch next() {
                do {
                    if (frontier == null) {
                        frontier = Batch.join(input.toList(), run);
                    } else if (level == times) {
                        return null;
                    } else {
                        frontier = round(frontier);
                        level = frontier.count() == 0 ? times : level + 1;
                    }
                } while (level < firstEmitted);
                return frontier;
            }

            private Batch round(Batch from) {
                run.job().checkCancelled();
                Batches reached = Batches.of(from);
                for (UnaryOperator<Batches> stage : stages) {
                    reached = stage.apply(reached);
                }
                return Batch.join(reached.toList(), run);
            }
        };
    }

    @Override
    public boolean isBarrier() {
        return true;
    }

    @Override
    public String toString() {
        return "repeat(" + body + (times == UNTIL_EMPTY ? "" : "," + times) + (firstEmitted < times ? ",emit)" : ")");
    }
}
