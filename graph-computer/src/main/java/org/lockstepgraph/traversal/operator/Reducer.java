package org.lockstepgraph.traversal.operator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.Csr;

/** The end of a plan that folds all traversers into one result. */
public sealed interface Reducer {
    /** The result, or null if there is none. {@code element} makes the vertex or edge of a row. */
    @Nullable
    Object reduce(Batches input, Run run, IntFunction<@Nullable Object> element);

    /** {@code count()}. */
    record Count() implements Reducer {
        @Override
        public Object reduce(Batches input, Run run, IntFunction<@Nullable Object> element) {
            long count = 0;
            for (Batch batch = input.next(); batch != null; batch = input.next()) {
                count = Bulks.add(count, batch.totalBulk());
            }
            return count;
        }

        @Override
        public String toString() {
            return "count";
        }
    }

    /** A hop and then {@code count()}, which needs only the degrees. */
    record CountHop(String name, List<ToNeighbours> sides) implements Reducer {
        @Override
        public Object reduce(Batches input, Run run, IntFunction<@Nullable Object> element) {
            long count = 0;
            for (Batch batch = input.next(); batch != null; batch = input.next()) {
                for (ToNeighbours side : sides) {
                    Csr rows = run.rows(side.labels(), side.outgoing());
                    for (int i = batch.next(0); i < batch.size(); i = batch.next(i + 1)) {
                        count = Bulks.add(count, Bulks.multiply(batch.bulk(i), side.degree(batch.row(i), rows, run)));
                    }
                }
            }
            return count;
        }

        @Override
        public String toString() {
            return "sumOfDegrees(" + name + ")";
        }
    }

    /** {@code sum()}, {@code mean()}, {@code min()} or {@code max()} of a field that every traverser has. */
    record Total(Aggregate aggregate, Field field) implements Reducer {
        @Override
        public @Nullable Object reduce(Batches input, Run run, IntFunction<@Nullable Object> element) {
            Batch batch = Batch.join(input.toList(), run);
            return aggregate.reduce(new Aggregate.Grouped(batch, null, 1), field.read(batch, run))[0];
        }

        @Override
        public String toString() {
            return aggregate + "(" + field + ")";
        }
    }

    /**
     * {@code groupCount().by(key)}, or {@code group().by(key).by(aggregate)}. An element without the key is left out,
     * and so is a group without any value to aggregate, unless it is counted.
     *
     * @param values null to count the traversers themselves
     */
    record Group(Field key, Aggregate aggregate, @Nullable Field values) implements Reducer {
        @Override
        public Object reduce(Batches input, Run run, IntFunction<@Nullable Object> element) {
            Batch batch = Batch.join(input.toList(), run);
            run.reserve(8L * batch.size());
            Column keys = key.read(batch, run);
            Batch keyed = having(keys, batch);
            Groups groups = Groups.of(keys, keyed);
            Column column = values == null ? keys : values.read(keyed, run);
            @Nullable
            Object[] results = aggregate.reduce(
                    new Aggregate.Grouped(having(column, keyed), groups.groupOf(), groups.count()), column);
            Map<@Nullable Object, Object> map = new HashMap<>();
            for (int group = 0; group < results.length; group++) {
                run.job().checkCancelled();
                if (results[group] != null) {
                    int row = batch.row(groups.firstPosition(group));
                    map.put(key instanceof Field.Index ? element.apply(row) : groups.key(group), results[group]);
                }
            }
            return map;
        }

        private static Batch having(Column column, Batch batch) {
            return column.isDense() ? batch : batch.narrow(Filter.Has.present(column, batch));
        }

        @Override
        public String toString() {
            return "group(" + key + "," + aggregate + (values == null ? "" : "(" + values + ")") + ")";
        }
    }
}
