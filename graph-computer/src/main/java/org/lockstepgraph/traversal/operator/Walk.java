package org.lockstepgraph.traversal.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Moves the traversers: one way, or both ways as two moves. */
public record Walk(String name, Function<Batch.Kind, List<Move>> moves) implements Operator {
    public static Walk of(String name, List<Move> moves) {
        return new Walk(name, kind -> moves);
    }

    /** {@code otherV()}. */
    public static Walk toOtherEnd() {
        return new Walk("otherV", kind -> List.of(new ToEnd(List.of(), kind == Batch.Kind.EDGES_FROM_TARGET)));
    }

    @Override
    public UnaryOperator<Batches> open(Run run) {
        return input -> input.flatMap(batch -> {
            List<Batch> reached = new ArrayList<>(2);
            for (Move move : moves.apply(batch.kind())) {
                run.job().checkCancelled();
                long work = move.work(batch, run);
                reached.add(
                        move.isSparse(work, run)
                                ? move.expand(batch, (int) work, run).reached()
                                : move.sweep(batch, work, run));
            }
            // Edges stay apart, since each batch of them says from which end they were reached.
            return reached.get(0).kind().isEdges()
                    ? Batches.of(reached.toArray(Batch[]::new))
                    : Batches.of(Batch.join(reached, run));
        });
    }

    @Override
    public String toString() {
        return name;
    }
}
