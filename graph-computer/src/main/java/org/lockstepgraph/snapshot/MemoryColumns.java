package org.lockstepgraph.snapshot;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;

/** Columns that are in memory from the start. Edges that were given no ids are numbered from 0. */
record MemoryColumns(int vertexCount, int edgeCount, Map<ColumnName, Column> columns) implements ColumnSource {
    @Override
    public Set<String> vertexKeys() {
        return keys(ColumnName.Kind.VERTEX_VALUE);
    }

    @Override
    public Set<String> edgeKeys() {
        return keys(ColumnName.Kind.EDGE_VALUE);
    }

    @Override
    public Column load(ColumnName name) {
        Column column = columns.get(name);
        if (column != null) {
            return column;
        } else if (name.equals(ColumnName.EDGE_IDS)) {
            return new LongColumn(LongStream.range(0, edgeCount).toArray(), null);
        }
        return Column.absent(name.ofEdges() ? edgeCount : vertexCount);
    }

    private Set<String> keys(ColumnName.Kind kind) {
        Set<String> keys = new TreeSet<>();
        columns.keySet().stream().filter(name -> name.kind() == kind).forEach(name -> keys.add(name.key()));
        return Collections.unmodifiableSet(keys);
    }
}
