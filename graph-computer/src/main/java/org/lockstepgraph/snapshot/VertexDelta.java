package org.lockstepgraph.snapshot;

import org.jspecify.annotations.Nullable;

/**
 * All that an {@link Overlay} knows of one vertex.
 *
 * @param added its id and label, if it is not in the base
 * @param out its out-edges that were added, removed or given other properties
 * @param in its in-edges that were added or removed, without their properties
 */
record VertexDelta(
        @Nullable Added added,
        boolean removed,
        PersistentMap<ColumnName, Cell> cells,
        PersistentMap<EdgeKey, EdgeDelta> out,
        PersistentMap<EdgeKey, EdgeDelta> in) {
    static final VertexDelta NONE =
            new VertexDelta(null, false, PersistentMap.empty(), PersistentMap.empty(), PersistentMap.empty());

    record Added(Object id, String label, Overlay.Rank rank) {}

    /** What a row of a column has become. */
    record Cell(boolean present, @Nullable Object value) {
        static final Cell ABSENT = new Cell(false, null);
    }

    /** An id can stand for two edges: one that was removed from the base, and one that was added after it. */
    record EdgeKey(Object canonicalId, boolean added) {
        EdgeKey(Overlay.Edge edge, boolean added) {
            this(IdMap.canonical(edge.id()), added);
        }
    }

    /**
     * What has become of one edge.
     *
     * @param growth 1 if it was added, -1 if it was removed, or 0
     * @param rank its place among its parallels, if it was added
     */
    record EdgeDelta(Overlay.Edge edge, int growth, Overlay.Rank rank, PersistentMap<ColumnName, Cell> cells) {
        EdgeDelta with(ColumnName name, Cell cell) {
            return new EdgeDelta(edge, growth, rank, cells.with(name, cell));
        }
    }

    VertexDelta with(ColumnName name, Cell cell) {
        return new VertexDelta(added, removed, cells.with(name, cell), out, in);
    }

    VertexDelta withOut(EdgeKey key, @Nullable EdgeDelta edge) {
        return new VertexDelta(added, removed, cells, out.with(key, edge), in);
    }

    VertexDelta withIn(EdgeKey key, @Nullable EdgeDelta edge) {
        return new VertexDelta(added, removed, cells, out, in.with(key, edge));
    }
}
