package org.lockstepgraph.snapshot;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lockstepgraph.snapshot.VertexDelta.Cell;

/** The columns of a merged snapshot: the base's, with their rows moved and some replaced. */
final class MergedColumns implements ColumnSource {
    private final Snapshot base;
    private final Splice vertices;
    private final Splice edges;
    private final Map<ColumnName, Patch> patches = new HashMap<>();

    MergedColumns(Snapshot base, Splice vertices, Splice edges) {
        this.base = base;
        this.vertices = vertices;
        this.edges = edges;
    }

    /** To be filled before a snapshot is made of this. */
    Patch patch(ColumnName name) {
        return patches.computeIfAbsent(name, unused -> new Patch());
    }

    @Override
    public Set<String> vertexKeys() {
        return keys(base.vertexKeys(), ColumnName.Kind.VERTEX_VALUE);
    }

    @Override
    public Set<String> edgeKeys() {
        return keys(base.edgeKeys(), ColumnName.Kind.EDGE_VALUE);
    }

    @Override
    public Column load(ColumnName name) {
        return patches.getOrDefault(name, new Patch()).applyTo(base.column(name), name.ofEdges() ? edges : vertices);
    }

    private Set<String> keys(Set<String> old, ColumnName.Kind kind) {
        Set<String> keys = new LinkedHashSet<>(old);
        patches.keySet().stream()
                .filter(name -> name.kind() == kind)
                .map(ColumnName::key)
                .sorted()
                .forEachOrdered(keys::add);
        return Collections.unmodifiableSet(keys);
    }

    /** The changed rows of one column, by their new positions. */
    static final class Patch {
        private final IntArrayList rows = new IntArrayList();
        private final List<Cell> cells = new ArrayList<>();

        void add(int row, Cell cell) {
            rows.add(row);
            cells.add(cell);
        }

        Column applyTo(Column old, Splice splice) {
            if (rows.isEmpty()) {
                return splice.changesNothing() ? old : old.gather(splice.sources());
            }
            var builder = new ColumnBuilder(splice.size());
            long[] replaced = Bits.create(splice.size());
            for (int i = 0; i < rows.size(); i++) {
                Bits.set(replaced, rows.getInt(i));
                if (cells.get(i).present()) {
                    builder.set(rows.getInt(i), cells.get(i).value());
                }
            }
            splice.forEachRun((from, to, length) -> {
                for (int i = 0; i < length; i++) {
                    if (old.has(from + i) && !Bits.get(replaced, to + i)) {
                        copy(old, from + i, builder, to + i);
                    }
                }
            });
            return builder.build();
        }

        private static void copy(Column column, int from, ColumnBuilder builder, int to) {
            if (column instanceof DoubleColumn doubles) {
                builder.setDouble(to, doubles.getDouble(from));
            } else if (column instanceof LongColumn longs) {
                builder.setLong(to, longs.getLong(from));
            } else if (column instanceof IntColumn ints) {
                builder.setInt(to, ints.getInt(from));
            } else {
                builder.set(to, column.get(from));
            }
        }
    }
}
