package org.lockstepgraph.view;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.store.Change;
import org.lockstepgraph.store.Changes;
import org.lockstepgraph.store.EdgeRecord;
import org.lockstepgraph.store.ElementRecord;
import org.lockstepgraph.store.Names;
import org.lockstepgraph.store.Store;
import org.lockstepgraph.store.StoredColumns;
import org.lockstepgraph.store.StoredProperty;
import org.lockstepgraph.store.Values;
import org.lockstepgraph.store.Version;

/** Applies one transaction's changes to the overlay of the version that they were made to. For one use. */
final class OverlayWriter {
    private static final List<ColumnName.Kind> VERTEX_KINDS =
            List.of(ColumnName.Kind.VERTEX_VALUE, ColumnName.Kind.VERTEX_PROPERTY_ID, ColumnName.Kind.VERTEX_META);

    private final Names names;
    private final Values values;
    private final Version version;

    /** From a vertex's number in the store to that in the overlay. */
    private final Long2IntOpenHashMap indices = new Long2IntOpenHashMap();

    private Overlay overlay;

    OverlayWriter(Store store, Version version, Overlay overlay) {
        this.names = store.names();
        this.values = store.values();
        this.version = version;
        this.overlay = overlay;
    }

    /** Removals come first, because an id may pass from a removed element to an added one. */
    Overlay apply(Changes changes, Job job) {
        job.stage(
                "applying changes",
                changes.vertices().size() + (long) changes.edges().size());
        Predicate<Change> removal = change -> change.after() == null;
        each(changes.edges(), removal, job, change -> overlay = overlay.removeEdge(edge(change)));
        each(changes.vertices(), removal, job, change -> overlay = overlay.removeVertex(index(change.element())));
        each(changes.vertices(), removal.negate(), job, this::writeVertex);
        each(changes.edges(), removal.negate(), job, this::writeEdge);
        return overlay;
    }

    /** In the order of their numbers, which gives added elements the places that a scan of the store would. */
    private static void each(List<Change> changes, Predicate<Change> filter, Job job, Consumer<Change> action) {
        changes.stream()
                .filter(filter)
                .sorted(Comparator.comparingLong(change -> change.element().number()))
                .forEachOrdered(change -> {
                    job.checkCancelled();
                    action.accept(change);
                    job.advance(1);
                });
    }

    private void writeVertex(Change change) {
        ElementRecord vertex = change.element();
        if (change.before() == null) {
            indices.put(vertex.number(), overlay.vertexLimit());
            overlay = overlay.addVertex(vertex.id(), names.name(vertex.label()));
        }
        int index = index(vertex);
        for (int key : change.changedKeys()) {
            List<StoredProperty> before = properties(change.before(), key);
            List<StoredProperty> after = properties(vertex, key);
            for (ColumnName.Kind kind : VERTEX_KINDS) {
                var column = new ColumnName(kind, names.name(key));
                if (StoredColumns.hasCell(kind, after)) {
                    overlay = overlay.set(index, column, StoredColumns.cell(kind, after, names, values));
                } else if (StoredColumns.hasCell(kind, before)) {
                    overlay = overlay.clear(index, column);
                }
            }
        }
    }

    private void writeEdge(Change change) {
        Overlay.Edge edge = edge(change);
        if (change.before() == null) {
            overlay = overlay.addEdge(edge);
        }
        for (int key : change.changedKeys()) {
            byte[] value = change.element().properties().get(key);
            overlay = value == null
                    ? overlay.clear(edge, names.name(key))
                    : overlay.set(edge, names.name(key), values.decode(value));
        }
    }

    private List<StoredProperty> properties(@Nullable ElementRecord vertex, int key) {
        return vertex == null
                ? List.of()
                : StoredProperty.decode(vertex.properties().get(key), values);
    }

    private Overlay.Edge edge(Change change) {
        var edge = (EdgeRecord) change.element();
        return new Overlay.Edge(edge.id(), index(edge.out()), index(edge.in()), names.name(edge.label()));
    }

    private int index(ElementRecord vertex) {
        return overlay.indexOf(vertex.id());
    }

    private int index(long vertex) {
        return indices.computeIfAbsent(vertex, unused -> index(Objects.requireNonNull(version.vertex(vertex))));
    }
}
