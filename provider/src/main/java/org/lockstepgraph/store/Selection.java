package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A part of a graph. Internal. No labels means all, and so do null keys. An edge is in it only if both its ends are.
 */
public record Selection(
        Set<String> vertexLabels,
        Set<String> edgeLabels,
        @Nullable Set<String> vertexKeys,
        @Nullable Set<String> edgeKeys) {
    public static final Selection ALL = new Selection(Set.of(), Set.of(), null, null);

    public boolean hasLabel(ElementKind kind, String label) {
        Set<String> labels = kind == ElementKind.VERTEX ? vertexLabels : edgeLabels;
        return labels.isEmpty() || labels.contains(label);
    }

    public boolean hasKey(ElementKind kind, String key) {
        Set<String> keys = kind == ElementKind.VERTEX ? vertexKeys : edgeKeys;
        return keys == null || keys.contains(key);
    }

    /** Those of a commit's changes that alter this part; {@code version} is the one that it made. */
    public Changes filter(Changes changes, Version version, Names names) {
        if (equals(ALL)) {
            return changes;
        }
        List<Change> vertices = changes.vertices().stream()
                .filter(change -> isAlteredBy(change, names))
                .toList();
        var changed = new LongOpenHashSet();
        vertices.forEach(change -> changed.add(change.element().number()));
        LongPredicate hasVertex = number -> {
            if (vertexLabels.isEmpty() || changed.contains(number)) {
                return true;
            }
            VertexRecord vertex = version.vertex(number);
            return vertex != null && vertexLabels.contains(names.name(vertex.label()));
        };
        List<Change> edges = changes.edges().stream()
                .filter(change -> isAlteredBy(change, names)
                        && change.element() instanceof EdgeRecord edge
                        && hasVertex.test(edge.out())
                        && hasVertex.test(edge.in()))
                .toList();
        return new Changes(vertices, edges);
    }

    private boolean isAlteredBy(Change change, Names names) {
        ElementKind kind = change.element().kind();
        return hasLabel(kind, names.name(change.element().label()))
                && (change.growth() != 0
                        || Arrays.stream(change.changedKeys()).anyMatch(key -> hasKey(kind, names.name(key))));
    }
}
