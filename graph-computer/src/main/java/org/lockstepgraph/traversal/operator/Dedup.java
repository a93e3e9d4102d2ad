package org.lockstepgraph.traversal.operator;

import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Interrupts;
import org.lockstepgraph.snapshot.Bits;

/** Keeps the first traverser of each element, or of each value of a field, with a bulk of 1. */
public record Dedup(@Nullable Field by) implements Operator {
    @Override
    public UnaryOperator<Batches> open(Run run) {
        UnaryOperator<Batch> firsts = by == null ? new OfElements(run) : new OfValues(by, run);
        return input -> input.map(firsts);
    }

    @Override
    public String toString() {
        return "dedup";
    }

    private static Batch once(Batch batch, long[] positions) {
        return new Batch(batch.kind(), batch.size(), batch.rows(), null, positions);
    }

    private static final class OfElements implements UnaryOperator<Batch> {
        private final Run run;
        private long @Nullable [] seen;

        OfElements(Run run) {
            this.run = run;
        }

        @Override
        public Batch apply(Batch batch) {
            if (seen == null) {
                seen = Bits.create(
                        batch.kind().isEdges()
                                ? run.size(batch.kind())
                                : run.graph().vertexLimit());
            }
            long[] known = seen;
            long[] fresh = Bits.create(batch.size());
            batch.inBlocks((first, end) -> {
                for (int i = first; i < end; i = batch.next(i + 1)) {
                    if (!Bits.get(known, batch.row(i))) {
                        Bits.set(known, batch.row(i));
                        Bits.set(fresh, i);
                    }
                }
            });
            return once(batch, fresh);
        }
    }

    private static final class OfValues implements UnaryOperator<Batch> {
        private final Field field;
        private final Run run;
        private final Set<@Nullable Object> seen = new HashSet<>();

        /** The values of the first batch, which are boxed only if there turns out to be a second. */
        private @Nullable Groups first;

        private boolean started;

        OfValues(Field field, Run run) {
            this.field = field;
            this.run = run;
        }

        @Override
        public Batch apply(Batch batch) {
            for (int group = 0; first != null && group < first.count(); group++) {
                Interrupts.checkAt(group);
                seen.add(first.key(group));
            }
            Groups groups = Groups.of(field.read(batch, run), batch);
            long[] fresh = Bits.create(batch.size());
            for (int group = 0; group < groups.count(); group++) {
                Interrupts.checkAt(group);
                if (!started || seen.add(groups.key(group))) {
                    Bits.set(fresh, groups.firstPosition(group));
                }
            }
            first = started ? null : groups;
            started = true;
            return once(batch, fresh);
        }
    }
}
