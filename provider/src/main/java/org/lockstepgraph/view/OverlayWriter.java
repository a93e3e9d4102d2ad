package org.lockstepgraph.view;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.store.Change;
import org.lockstepgraph.store.Changes;
import org.lockstepgraph.store.EdgeRecord;
import org.lockstepgraph.store.ElementKind;
import org.lockstepgraph.store.ElementRecord;
import org.lockstepgraph.store.Extract;
import org.lockstepgraph.store.Names;
import org.lockstepgraph.store.StoredColumns;
import org.lockstepgraph.store.StoredProperty;
import org.lockstepgraph.store.Values;

/**
 * Applies the store's changes to overlays of an extract's snapshot, leaving out what the extract does not select. Added
 * elements are ranked so that a merge gives, row for row, what a scan of the store would.
 */
final class OverlayWriter {
    private static final List<ColumnName.Kind> VERTEX_KINDS =
            List.of(ColumnName.Kind.VERTEX_VALUE, ColumnName.Kind.VERTEX_PROPERTY_ID, ColumnName.Kind.VERTEX_META);

    private final Extract extract;
    private final Names names;
    private final Values values;
    private final @Nullable OverlayWriter parent;
    private final @Nullable Set<ColumnName> skipped;

    /** From an added vertex's number in the store, which is never given again, to that in the overlay. */
    private final Map<Long, Integer> added = new ConcurrentHashMap<>();

    OverlayWriter(Extract extract) {
        this(extract, null, null);
    }

    private OverlayWriter(Extract extract, @Nullable OverlayWriter parent, @Nullable Set<ColumnName> skipped) {
        this.extract = extract;
        this.names = extract.names();
        this.values = extract.values();
        this.parent = parent;
        this.skipped = skipped;
    }

    /**
     * A writer that goes its own way from one of this one's overlays.
     *
     * @param skipped if given, properties are not applied, and the columns that they would change are added to it
     */
    OverlayWriter fork(@Nullable Set<ColumnName> skipped) {
        return new OverlayWriter(extract, this, skipped);
    }

    /** Removals come first, because an id may pass from a removed element to an added one. */
    Overlay apply(Overlay before, Changes changes, Job job) {
        Overlay overlay = each(before, changes.edges(), true, job, this::writeEdge);
        overlay = each(overlay, changes.vertices(), true, job, this::writeVertex);
        overlay = each(overlay, changes.vertices(), false, job, this::writeVertex);
        return each(overlay, changes.edges(), false, job, this::writeEdge);
    }

    private Overlay each(
            Overlay before,
            List<Change> changes,
            boolean removals,
            Job job,
            BiFunction<Overlay, Change, Overlay> write) {
        Overlay overlay = before;
        for (Change change : changes) {
            ElementRecord element = change.element();
            if ((change.after() == null) == removals
                    && extract.selection().hasLabel(element.kind(), names.name(element.label()))) {
                job.checkCancelled();
                overlay = write.apply(overlay, change);
            }
        }
        return overlay;
    }

    private Overlay writeVertex(Overlay before, Change change) {
        ElementRecord vertex = change.element();
        Overlay overlay = before;
        if (change.after() == null) {
            return overlay.removeVertex(row(vertex.number()));
        } else if (change.before() == null) {
            added.put(vertex.number(), overlay.vertexLimit());
            var rank = new Overlay.Rank(extract.verticesAbove(vertex.number()), vertex.number());
            overlay = overlay.addVertex(vertex.id(), names.name(vertex.label()), rank);
        }
        int row = row(vertex.number());
        for (int key : keysToWrite(change)) {
            List<StoredProperty> was = properties(change.before(), key);
            List<StoredProperty> now = properties(vertex, key);
            for (ColumnName.Kind kind : VERTEX_KINDS) {
                var column = new ColumnName(kind, names.name(key));
                if (StoredColumns.hasCell(kind, now)) {
                    overlay = overlay.set(row, column, StoredColumns.cell(kind, now, names, values));
                } else if (StoredColumns.hasCell(kind, was)) {
                    overlay = overlay.clear(row, column);
                }
            }
        }
        return overlay;
    }

    private Overlay writeEdge(Overlay before, Change change) {
        var record = (EdgeRecord) change.element();
        var edge = new Overlay.Edge(record.id(), row(record.out()), row(record.in()), names.name(record.label()));
        if (edge.out() == IdMap.NONE || edge.in() == IdMap.NONE) {
            return before;
        } else if (change.after() == null) {
            return before.removeEdge(edge);
        }
        Overlay overlay = change.before() == null ? before.addEdge(edge, rank(record, edge, before.base())) : before;
        for (int key : keysToWrite(change)) {
            byte[] value = record.properties().get(key);
            overlay = value == null
                    ? overlay.clear(edge, names.name(key))
                    : overlay.set(edge, names.name(key), values.decode(value));
        }
        return overlay;
    }

    private Overlay.Rank rank(EdgeRecord record, Overlay.Edge edge, Snapshot base) {
        boolean mayOvertake = extract.mayHaveEdgesAbove(record)
                && Math.max(edge.out(), edge.in()) < base.vertexCount()
                && base.out().lowerBound(edge.out(), edge.in()) < base.out().lowerBound(edge.out(), edge.in() + 1);
        return new Overlay.Rank(
                mayOvertake ? extract.parallelsAbove(record, base.edgeLabels().names()) : 0, record.number());
    }

    private int[] keysToWrite(Change change) {
        ElementKind kind = change.element().kind();
        int[] keys = change.changedKeys();
        int count = 0;
        for (int key : keys) {
            String name = names.name(key);
            if (skipped != null) {
                skipped.addAll(
                        kind == ElementKind.VERTEX
                                ? ColumnName.ofVertexKey(name)
                                : List.of(ColumnName.edgeValues(name)));
            } else if (extract.selection().hasKey(kind, name)) {
                keys[count++] = key;
            }
        }
        return Arrays.copyOf(keys, count);
    }

    private List<StoredProperty> properties(@Nullable ElementRecord vertex, int key) {
        return vertex == null
                ? List.of()
                : StoredProperty.decode(vertex.properties().get(key), values);
    }

    /** A vertex's number in the overlay, or {@link IdMap#NONE} if it is not selected. */
    private int row(long vertex) {
        Integer row = added.get(vertex);
        return row != null ? row : parent != null ? parent.row(vertex) : extract.row(vertex);
    }
}
