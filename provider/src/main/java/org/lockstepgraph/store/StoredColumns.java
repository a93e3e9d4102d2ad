package org.lockstepgraph.store;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.InsufficientMemoryException;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnBuilder;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.ColumnSource;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Several;

/** Reads a snapshot's columns from its extract, each by a parallel scan. Internal. */
public final class StoredColumns implements ColumnSource {
    /** A number of eight bytes, and the builder's mark. */
    private static final int BYTES_A_ROW = 9;

    /** How many distinct strings each part of a scan shares between its rows. */
    private static final int MAX_SHARED_STRINGS = 1024;

    private final Extract extract;
    private final Csr out;
    private final Names names;
    private final Values values;
    private final Set<String> vertexKeys;
    private final Set<String> edgeKeys;
    private final WorkerPool pool;

    /** What each column that was refused had come to need, so that the next attempt is refused without a scan. */
    private final Map<ColumnName, Long> refused = new ConcurrentHashMap<>();

    /** The columns of those of the keys that the extract selects; {@code out} must hold its edges. */
    public StoredColumns(
            Extract extract, Csr out, Collection<String> vertexKeys, Collection<String> edgeKeys, WorkerPool pool) {
        this.extract = extract;
        this.out = out;
        this.names = extract.names();
        this.values = extract.values();
        this.vertexKeys = selected(ElementKind.VERTEX, vertexKeys);
        this.edgeKeys = selected(ElementKind.EDGE, edgeKeys);
        this.pool = pool;
    }

    /** Whether a vertex with these properties under a key has a row in that key's column of this kind. */
    public static boolean hasCell(ColumnName.Kind kind, List<StoredProperty> properties) {
        return kind == ColumnName.Kind.VERTEX_META
                ? properties.stream().anyMatch(property -> !property.meta().isEmpty())
                : !properties.isEmpty();
    }

    /** What such a row holds. */
    public static @Nullable Object cell(
            ColumnName.Kind kind, List<StoredProperty> properties, Names names, Values values) {
        List<@Nullable Object> parts = new ArrayList<>(properties.size());
        for (StoredProperty property : properties) {
            parts.add(
                    switch (kind) {
                        case VERTEX_PROPERTY_ID -> property.id();
                        case VERTEX_META -> decode(property.meta(), names, values);
                        default -> property.value();
                    });
        }
        return Several.cell(parts);
    }

    @Override
    public Set<String> vertexKeys() {
        return vertexKeys;
    }

    @Override
    public Set<String> edgeKeys() {
        return edgeKeys;
    }

    @Override
    public Column load(ColumnName name) {
        String what = name.equals(ColumnName.EDGE_IDS) ? "edge ids" : "property " + name.key();
        try (Job job = pool.start("Reading " + what)) {
            int rows = name.ofEdges() ? out.edgeCount() : out.vertexCount();
            Long needed = refused.get(name);
            if (needed != null) {
                extract.requireMemory(needed, job);
            }
            var heap = new HeapMeter(extract, (long) BYTES_A_ROW * rows, job);
            job.stage("reading " + what, rows);
            var column = new ColumnBuilder(rows);
            var scan = new VersionScan(extract);
            try {
                job.forEachTask(scan.dense().parts(), (worker, part) -> {
                    var sink = new Sink(column, heap.new Part(), new HashMap<>());
                    if (name.ofEdges()) {
                        readEdges(name, scan, part, sink, job);
                    } else {
                        readVertices(name, scan, part, sink, job);
                    }
                });
            } catch (InsufficientMemoryException e) {
                refused.put(name, heap.total());
                throw e;
            }
            return column.build();
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** Takes one part's rows. */
    private record Sink(ColumnBuilder column, HeapMeter.Part meter, Map<String, String> shared) {
        void set(int row, @Nullable Object value, int storedBytes) {
            String known = null;
            if (value instanceof String text) {
                known = shared.size() < MAX_SHARED_STRINGS ? shared.putIfAbsent(text, text) : shared.get(text);
            }
            if (known == null) {
                meter.addValue(value, storedBytes);
            }
            column.set(row, known != null ? known : value);
        }
    }

    private void readVertices(ColumnName name, VersionScan scan, int part, Sink sink, Job job) {
        int code = names.find(name.key());
        scan.vertices(part, job, (index, vertex) -> {
            byte[] body = vertex.properties().get(code);
            List<StoredProperty> properties = StoredProperty.decode(body, values);
            if (body != null && hasCell(name.kind(), properties)) {
                sink.set(index, cell(name.kind(), properties, names, values), body.length);
            }
        });
    }

    private void readEdges(ColumnName name, VersionScan scan, int part, Sink sink, Job job) {
        boolean ids = name.equals(ColumnName.EDGE_IDS);
        int code = names.find(name.key());
        int first = out.begin(scan.dense().firstIndex(part));
        int[] next = {first};
        scan.edges(part, job, (source, label, key, entry) -> {
            EdgeRecord edge = entry.toEdge(key, values, ElementRecord.UNREAD);
            int row = next[0]++;
            byte[] body = ids ? null : edge.properties().get(code);
            if (ids) {
                sink.set(row, edge.id(), 0);
            } else if (body != null) {
                sink.set(row, values.decode(body), body.length);
            }
        });
        job.advance(next[0] - first);
    }

    /** In the order in which a stored element gives its properties. */
    private Set<String> selected(ElementKind kind, Collection<String> keys) {
        return Collections.unmodifiableSet(new LinkedHashSet<>(keys.stream()
                .filter(key -> extract.selection().hasKey(kind, key))
                .sorted(Comparator.comparingInt(names::find))
                .toList()));
    }

    private static Map<String, @Nullable Object> decode(PropertyMap meta, Names names, Values values) {
        Map<String, @Nullable Object> decoded = new LinkedHashMap<>();
        for (int key : meta.keys()) {
            decoded.put(names.name(key), values.decode(Objects.requireNonNull(meta.get(key))));
        }
        return Collections.unmodifiableMap(decoded);
    }
}
