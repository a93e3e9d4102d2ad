package org.lockstepgraph.snapshot;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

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
}
