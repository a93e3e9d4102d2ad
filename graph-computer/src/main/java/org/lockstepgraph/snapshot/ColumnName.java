package org.lockstepgraph.snapshot;

import java.util.List;

/** Names one of a snapshot's columns. */
public record ColumnName(Kind kind, String key) {
    /** The users' ids of the edges. */
    public static final ColumnName EDGE_IDS = new ColumnName(Kind.EDGE_ID, "");

    /** What a column holds. Where a vertex has {@link Several} values, its ids and its maps are as many. */
    public enum Kind {
        /** The values of a vertex property. */
        VERTEX_VALUE,
        /** The ids of a vertex property; absent for a property that has no stored id. */
        VERTEX_PROPERTY_ID,
        /** A {@code Map} of a vertex property's meta-properties; absent where the vertex has none under the key. */
        VERTEX_META,
        /** The values of an edge property. */
        EDGE_VALUE,
        EDGE_ID
    }

    public static ColumnName vertexValues(String key) {
        return new ColumnName(Kind.VERTEX_VALUE, key);
    }

    public static ColumnName vertexPropertyIds(String key) {
        return new ColumnName(Kind.VERTEX_PROPERTY_ID, key);
    }

    public static ColumnName vertexMeta(String key) {
        return new ColumnName(Kind.VERTEX_META, key);
    }

    public static ColumnName edgeValues(String key) {
        return new ColumnName(Kind.EDGE_VALUE, key);
    }

    /** The values, the ids and the meta-properties of one vertex key. */
    public static List<ColumnName> ofVertexKey(String key) {
        return List.of(vertexValues(key), vertexPropertyIds(key), vertexMeta(key));
    }

    /** Whether the rows are edges, not vertices. */
    public boolean ofEdges() {
        return kind == Kind.EDGE_VALUE || kind == Kind.EDGE_ID;
    }
}
