package org.lockstepgraph.traversal.operator;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.lockstepgraph.parallel.Interrupts;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnBuilder;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Dictionary;
import org.lockstepgraph.snapshot.IntColumn;
import org.lockstepgraph.snapshot.Labels;
import org.lockstepgraph.snapshot.LongColumn;
import org.lockstepgraph.snapshot.ObjectColumn;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.snapshot.StringColumn;

/** Something that each element has or lacks, read for a batch as a column whose rows are the batch's positions. */
public sealed interface Field {
    /** What the rows of positions that are not live hold is unspecified. */
    Column read(Batch batch, Run run);

    /** What a property's whole column must be like, if the operator that reads it is to cover it. */
    enum Demand {
        ANYTHING,
        SINGLE_VALUES,
        SINGLE_STRINGS
    }

    /** A property. */
    record Property(String key, Demand demand) implements Field {
        @Override
        public Column read(Batch batch, Run run) {
            ColumnName name = batch.kind().isEdges() ? ColumnName.edgeValues(key) : ColumnName.vertexValues(key);
            if (!isChanged(batch, run)) {
                return align(checked(run.graph().base().column(name)), batch);
            }
            var values = new ColumnBuilder(batch.size());
            batch.inBlocks((first, end) -> {
                for (int i = first; i < end; i = batch.next(i + 1)) {
                    if (run.graph().has(batch.row(i), name)) {
                        values.set(i, run.graph().get(batch.row(i), name));
                    }
                }
            });
            return checked(values.build());
        }

        private Column checked(Column column) {
            if (demand != Demand.ANYTHING && column instanceof ObjectColumn objects && objects.hasSeveral()) {
                throw new NotCovered("a vertex has several values under '" + key + "'");
            } else if (demand == Demand.SINGLE_STRINGS && !(column instanceof StringColumn) && column.count() > 0) {
                throw new NotCovered("'" + key + "' holds values that are not strings");
            }
            return column;
        }

        @Override
        public String toString() {
            return key;
        }
    }

    /** The user's id. */
    record Id() implements Field {
        @Override
        public Column read(Batch batch, Run run) {
            Snapshot base = run.graph().base();
            return isChanged(batch, run)
                    ? boxed(batch, run.graph()::id)
                    : align((batch.kind().isEdges() ? base.edgeIds() : base.vertexIds()).column(), batch);
        }

        @Override
        public String toString() {
            return "id";
        }
    }

    /** The label. */
    record Label() implements Field {
        @Override
        public Column read(Batch batch, Run run) {
            if (isChanged(batch, run)) {
                return boxed(batch, run.graph()::label);
            }
            Snapshot base = run.graph().base();
            Labels labels = batch.kind().isEdges() ? base.edgeLabels() : base.vertexLabels();
            run.reserve(4L * batch.size());
            int[] codes = new int[batch.size()];
            for (int i = 0; labels.names().size() > 1 && i < codes.length; i++) {
                codes[i] = labels.code(batch.row(i));
            }
            return new StringColumn(codes, Dictionary.computed(labels.names().size(), labels.names()::get), null);
        }

        @Override
        public String toString() {
            return "label";
        }
    }

    /** The element's index, which stands for the element itself as a key. */
    record Index() implements Field {
        @Override
        public Column read(Batch batch, Run run) {
            run.reserve(4L * batch.size());
            int[] rows = new int[batch.size()];
            Arrays.setAll(rows, batch::row);
            return new IntColumn(rows, null);
        }

        @Override
        public String toString() {
            return "element";
        }
    }

    /** How many edges a vertex has on the given sides, but no more than the cap. */
    record Degree(String name, List<ToNeighbours> sides, long cap) implements Field {
        @Override
        public Column read(Batch batch, Run run) {
            run.reserve(8L * batch.size());
            long[] degrees = new long[batch.size()];
            for (ToNeighbours side : sides) {
                Csr rows = run.rows(side.labels(), side.outgoing());
                batch.inBlocks((first, end) -> {
                    for (int i = first; i < end; i = batch.next(i + 1)) {
                        degrees[i] = Math.min(cap, degrees[i] + side.degree(batch.row(i), rows, run));
                    }
                });
            }
            return new LongColumn(degrees, null);
        }

        @Override
        public String toString() {
            return "degree(" + name + ")";
        }
    }

    private static boolean isChanged(Batch batch, Run run) {
        for (int i = 0; run.hasChanges() && i < batch.size(); i++) {
            if (run.isChanged(batch.row(i))) {
                return true;
            }
        }
        return false;
    }

    private static Column align(Column column, Batch batch) {
        return batch.rows() == null ? column : column.gather(batch.rows());
    }

    private static Column boxed(Batch batch, IntFunction<Object> ofRow) {
        var values = new ColumnBuilder(batch.size());
        for (int i = 0; i < batch.size(); i++) {
            Interrupts.checkAt(i);
            values.set(i, ofRow.apply(batch.row(i)));
        }
        return values.build();
    }
}
