package org.lockstepgraph.snapshot;

import java.util.Map;
import java.util.Set;

/** Where a snapshot gets a column when it first needs it. It answers for the snapshot's version, however late. */
public interface ColumnSource {
    /** Every key that a vertex has; it may name some that none has. */
    Set<String> vertexKeys();

    /** Every key that an edge has; it may name some that none has. */
    Set<String> edgeKeys();

    /** Reads the edge ids, or a column of one of the keys above. Any thread may call it. */
    Column load(ColumnName name);

    /** A source of columns that are in memory already. Any other column's rows are absent. */
    static ColumnSource of(int vertexCount, int edgeCount, Map<ColumnName, Column> columns) {
        return new MemoryColumns(vertexCount, edgeCount, Map.copyOf(columns));
    }
}
