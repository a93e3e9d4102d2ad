package org.lockstepgraph.snapshot;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.lockstepgraph.parallel.Cached;

/**
 * A graph at one moment, as arrays. Vertices are numbered from 0, and so are edges. The topology and the vertices' ids
 * and labels are there from the start; edge ids and property columns are loaded when first needed. Immutable, and safe
 * for any number of threads.
 */
public final class Snapshot {
    private final IdMap vertexIds;
    private final Labels vertexLabels;
    private final Topology topology;
    private final ColumnSource source;
    private final Set<String> vertexKeys;
    private final Set<String> edgeKeys;
    private final Map<ColumnName, Cached<Column>> columns = new ConcurrentHashMap<>();
    private final Map<Object, Cached<Object>> layouts = new ConcurrentHashMap<>();
    private final Cached<IdMap> edgeIds = Cached.kept();
    private final Cached<Column> noVertexRows = Cached.kept();
    private final Cached<Column> noEdgeRows = Cached.kept();

    public Snapshot(IdMap vertexIds, Labels vertexLabels, Topology topology, ColumnSource source) {
        if (vertexIds.size() != topology.out().vertexCount()) {
            throw new IllegalArgumentException("There are " + vertexIds.size() + " ids for "
                    + topology.out().vertexCount() + " vertices.");
        }
        this.vertexIds = vertexIds;
        this.vertexLabels = vertexLabels;
        this.topology = topology;
        this.source = source;
        this.vertexKeys = source.vertexKeys();
        this.edgeKeys = source.edgeKeys();
    }

    /** The same graph with these columns loaded, and another source for the rest. It does not refer to this one. */
    public Snapshot withColumns(Map<ColumnName, Column> loaded, ColumnSource rest) {
        var copy = new Snapshot(vertexIds, vertexLabels, topology, rest);
        loaded.forEach((name, column) ->
                copy.columns.computeIfAbsent(name, unused -> Cached.kept()).get(() -> column));
        return copy;
    }

    public int vertexCount() {
        return vertexIds.size();
    }

    public int edgeCount() {
        return topology.out().edgeCount();
    }

    public Topology topology() {
        return topology;
    }

    public Csr out() {
        return topology.out();
    }

    public Csr in() {
        return topology.in();
    }

    public IdMap vertexIds() {
        return vertexIds;
    }

    public IdMap edgeIds() {
        return edgeIds.get(() -> new IdMap(column(ColumnName.EDGE_IDS)));
    }

    public Labels vertexLabels() {
        return vertexLabels;
    }

    public Labels edgeLabels() {
        return topology.labels();
    }

    /** Every key that a vertex has; it may name some that none has. */
    public Set<String> vertexKeys() {
        return vertexKeys;
    }

    /** Every key that an edge has; it may name some that none has. */
    public Set<String> edgeKeys() {
        return edgeKeys;
    }

    public Column vertexColumn(String key) {
        return column(ColumnName.vertexValues(key));
    }

    public Column edgeColumn(String key) {
        return column(ColumnName.edgeValues(key));
    }

    /** The column, loaded if need be. All rows of an unknown key are absent. */
    public Column column(ColumnName name) {
        Cached<Column> column = columns.get(name);
        if (column == null) {
            if (name.kind() == ColumnName.Kind.EDGE_VALUE && !edgeKeys.contains(name.key())) {
                return noEdgeRows.get(() -> Column.absent(edgeCount()));
            } else if (!name.ofEdges() && !vertexKeys.contains(name.key())) {
                return noVertexRows.get(() -> Column.absent(vertexCount()));
            }
            column = columns.computeIfAbsent(name, unused -> Cached.kept());
        }
        return column.get(() -> source.load(name));
    }

    /** The columns that have been loaded so far. */
    public Map<ColumnName, Column> loadedColumns() {
        Map<ColumnName, Column> loaded = new HashMap<>();
        columns.forEach((name, cached) -> {
            Column column = cached.peek();
            if (column != null) {
                loaded.put(name, column);
            }
        });
        return loaded;
    }

    /** Something derived from this snapshot's properties or labels, built once and kept until memory is short. */
    public <T> T layout(Object key, Class<T> type, Supplier<? extends T> builder) {
        return type.cast(
                layouts.computeIfAbsent(key, unused -> Cached.releasable()).get(builder));
    }

    ColumnSource source() {
        return source;
    }

    /** The heap that the topology, the ids, the labels and the loaded columns take. */
    public long bytes() {
        long loaded = loadedColumns().values().stream().mapToLong(Column::bytes).sum();
        return topology.bytes() + vertexIds.bytes() + vertexLabels.bytes() + loaded;
    }
}
