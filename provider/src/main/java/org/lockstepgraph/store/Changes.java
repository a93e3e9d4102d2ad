package org.lockstepgraph.store;

import java.util.List;

/**
 * All that a transaction has done to elements, with one {@link Change} for each. Internal. The edges of a removed vertex
 * are listed as removed.
 */
public record Changes(List<Change> vertices, List<Change> edges) {
    public static final Changes NONE = new Changes(List.of(), List.of());

    public boolean isEmpty() {
        return vertices.isEmpty() && edges.isEmpty();
    }

    public int size() {
        return vertices.size() + edges.size();
    }

    public List<Change> of(ElementKind kind) {
        return kind == ElementKind.VERTEX ? vertices : edges;
    }
}
