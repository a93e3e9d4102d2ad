package org.lockstepgraph.computer.bsp;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tinkerpop.gremlin.process.computer.VertexComputeKey;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.element.PropertyCells;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnBuilder;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.Several;

/**
 * What a program has written under one compute key, a cell a vertex. A cell is null while it is unwritten, and the
 * snapshot's value then shows through. It is the bare value in the usual case of one value that is not null and has no
 * meta-properties, and otherwise a {@link Listed}.
 */
final class ComputeColumn {
    /** A vertex's properties under the key; none where the program has removed those of the snapshot. */
    record Listed(List<ComputedProperty<?>> properties) {}

    final String key;
    final boolean isTransient;

    /** Whether the snapshot has the key too. */
    final boolean shadows;

    final @Nullable Object[] cells;

    ComputeColumn(VertexComputeKey key, boolean shadows, int vertexCount) {
        this.key = key.getKey();
        this.isTransient = key.isTransient();
        this.shadows = shadows;
        this.cells = new Object[vertexCount];
    }

    /** Whether the vertex has a written value. */
    boolean isSet(int vertex) {
        Object cell = cells[vertex];
        return cell instanceof Listed listed ? !listed.properties().isEmpty() : cell != null;
    }

    /** Adds the written rows, if there are any, to a job's results. */
    void addTo(Map<ColumnName, Column> results, Job job) {
        Map<ColumnName, ColumnBuilder> builders = new ConcurrentHashMap<>();
        var values = new ColumnBuilder(cells.length);
        builders.put(ColumnName.vertexValues(key), values);
        job.forEach(cells.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                int row = vertex;
                Object cell = cells[row];
                if (cell instanceof Listed listed && !listed.properties().isEmpty()) {
                    PropertyCells.of(
                            listed.properties(),
                            false,
                            (name, part) -> builders.computeIfAbsent(name, unused -> new ColumnBuilder(cells.length))
                                    .set(row, part));
                } else if (cell instanceof Listed) {
                    if (shadows) {
                        values.set(row, Several.NONE);
                    }
                } else if (cell != null) {
                    values.set(row, cell);
                }
            }
        });
        builders.forEach((name, builder) -> {
            Column column = builder.build();
            if (column.count() > 0) {
                results.put(name, column);
            }
        });
    }
}
