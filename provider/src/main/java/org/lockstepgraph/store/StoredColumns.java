package org.lockstepgraph.store;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnBuilder;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.ColumnSource;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Several;

/**
 * Reads a snapshot's columns from its version, each by a parallel scan. Internal. Results and other snapshots may refer
 * to a snapshot for any length of time, so it is the garbage collector that releases the version.
 */
public final class StoredColumns implements ColumnSource {
    private static final Cleaner CLEANER = Cleaner.create();

    /** A number of eight bytes, and the builder's mark. */
    private static final int BYTES_A_ROW = 9;

    private final VersionScan scan;
    private final Csr out;
    private final Names names;
    private final Values values;
    private final Set<String> vertexKeys;
    private final Set<String> edgeKeys;
    private final WorkerPool pool;

    StoredColumns(
            VersionScan scan, Csr out, Names names, Set<String> vertexKeys, Set<String> edgeKeys, WorkerPool pool) {
        this.scan = scan;
        this.out = out;
        this.names = names;
        this.values = scan.version().values();
        this.vertexKeys = vertexKeys;
        this.edgeKeys = edgeKeys;
        this.pool = pool;
        CLEANER.register(this, scan.version().retain()::release);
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
            job.requireMemory((long) BYTES_A_ROW * rows);
            job.stage("reading " + what, rows);
            var column = new ColumnBuilder(rows);
            job.forEachTask(scan.dense().parts(), (worker, part) -> {
                if (name.ofEdges()) {
                    readEdges(name, part, column, job);
                } else {
                    readVertices(name, part, column, job);
                }
            });
            return column.build();
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private void readVertices(ColumnName name, int part, ColumnBuilder column, Job job) {
        int code = names.find(name.key());
        scan.vertices(part, job, (index, vertex) -> {
            List<StoredProperty> properties =
                    StoredProperty.decode(vertex.properties().get(code), values);
            if (hasCell(name.kind(), properties)) {
                column.set(index, cell(name.kind(), properties, names, values));
            }
        });
    }

    private void readEdges(ColumnName name, int part, ColumnBuilder column, Job job) {
        boolean ids = name.equals(ColumnName.EDGE_IDS);
        int code = names.find(name.key());
        int first = out.begin(scan.dense().firstIndex(part));
        int[] next = {first};
        scan.edges(part, job, (source, label, key, entry) -> {
            EdgeRecord edge = entry.toEdge(key, values, ElementRecord.UNREAD);
            int row = next[0]++;
            byte[] body = ids ? null : edge.properties().get(code);
            if (ids) {
                column.set(row, edge.id());
            } else if (body != null) {
                column.set(row, values.decode(body));
            }
        });
        job.advance(next[0] - first);
    }

    private static Map<String, @Nullable Object> decode(PropertyMap meta, Names names, Values values) {
        Map<String, @Nullable Object> decoded = new LinkedHashMap<>();
        for (int key : meta.keys()) {
            decoded.put(names.name(key), values.decode(Objects.requireNonNull(meta.get(key))));
        }
        return Collections.unmodifiableMap(decoded);
    }
}
