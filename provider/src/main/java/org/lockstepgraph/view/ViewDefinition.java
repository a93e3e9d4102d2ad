package org.lockstepgraph.view;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.store.Selection;

/**
 * What a view holds and how it is kept. Immutable; start with {@link #named}.
 *
 * <pre>{@code
 * ViewDefinition.named("social").withVertexLabels("person").withEdgeLabels("knows").withEdgeProperties("weight")
 * }</pre>
 *
 * @param vertexLabels none means all
 * @param edgeLabels none means all; an edge is in the view only if both its ends are
 * @param properties the vertex properties, which are loaded with the view; null means all, each loaded at first use
 * @param edgeProperties likewise
 * @param compactionThreshold how many changed elements set off a compaction
 */
public record ViewDefinition(
        String name,
        List<String> vertexLabels,
        List<String> edgeLabels,
        @Nullable List<String> properties,
        @Nullable List<String> edgeProperties,
        UpdateMode updateMode,
        int compactionThreshold) {
    public static final int DEFAULT_COMPACTION_THRESHOLD = 10_000;

    private static final int MAX_NAME_LENGTH = 200;

    public ViewDefinition {
        if (name.isBlank() || name.length() > MAX_NAME_LENGTH) {
            throw new InvalidCallException(
                    "A view's name must have from 1 to " + MAX_NAME_LENGTH + " characters, not all of them blank.");
        } else if (compactionThreshold < 1) {
            throw new InvalidCallException(
                    "A view's compactionThreshold must be at least 1, but is " + compactionThreshold + ".");
        }
        vertexLabels = sorted(vertexLabels);
        edgeLabels = sorted(edgeLabels);
        properties = properties == null ? null : sorted(properties);
        edgeProperties = edgeProperties == null ? null : sorted(edgeProperties);
        Objects.requireNonNull(updateMode, "updateMode");
    }

    /** A synchronous view of the whole graph. */
    public static ViewDefinition named(String name) {
        return new ViewDefinition(
                name, List.of(), List.of(), null, null, UpdateMode.SYNCHRONOUS, DEFAULT_COMPACTION_THRESHOLD);
    }

    public ViewDefinition withVertexLabels(String... labels) {
        return new ViewDefinition(
                name, List.of(labels), edgeLabels, properties, edgeProperties, updateMode, compactionThreshold);
    }

    public ViewDefinition withEdgeLabels(String... labels) {
        return new ViewDefinition(
                name, vertexLabels, List.of(labels), properties, edgeProperties, updateMode, compactionThreshold);
    }

    /** Only these vertex properties, which may be none. */
    public ViewDefinition withProperties(String... keys) {
        return new ViewDefinition(
                name, vertexLabels, edgeLabels, List.of(keys), edgeProperties, updateMode, compactionThreshold);
    }

    /** Only these edge properties, which may be none. */
    public ViewDefinition withEdgeProperties(String... keys) {
        return new ViewDefinition(
                name, vertexLabels, edgeLabels, properties, List.of(keys), updateMode, compactionThreshold);
    }

    public ViewDefinition withUpdateMode(UpdateMode mode) {
        return new ViewDefinition(
                name, vertexLabels, edgeLabels, properties, edgeProperties, mode, compactionThreshold);
    }

    public ViewDefinition withCompactionThreshold(int changes) {
        return new ViewDefinition(name, vertexLabels, edgeLabels, properties, edgeProperties, updateMode, changes);
    }

    Selection selection() {
        return new Selection(
                Set.copyOf(vertexLabels),
                Set.copyOf(edgeLabels),
                properties == null ? null : Set.copyOf(properties),
                edgeProperties == null ? null : Set.copyOf(edgeProperties));
    }

    private static List<String> sorted(List<String> names) {
        return List.copyOf(new TreeSet<>(names));
    }
}
