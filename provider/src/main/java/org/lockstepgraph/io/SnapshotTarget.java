package org.lockstepgraph.io;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.GraphSink.Detailed;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.Several;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.snapshot.SnapshotBuilder;

/** Loads straight into a snapshot, with no store. */
final class SnapshotTarget implements LoadTarget<Snapshot> {
    private final Job job;
    private final SnapshotBuilder builder = new SnapshotBuilder();
    private final BitSet edgesWithIds = new BitSet();
    private final BitSet smallEdgeIds = new BitSet();
    private final LongSet largeEdgeIds = new LongOpenHashSet();
    private final Set<Object> otherEdgeIds = new HashSet<>();
    private final Set<Object> repeated = new HashSet<>();
    private int edgeCount;

    SnapshotTarget(Job job) {
        this.job = job;
    }

    @Override
    public long findVertex(Object id) {
        return NONE;
    }

    @Override
    public long addVertex(Object id, String label, @Nullable Object[] keyValues) {
        int vertex = builder.addVertex(id, label);
        Map<String, List<Detailed>> properties = new LinkedHashMap<>();
        for (int i = 0; i < keyValues.length; i += 2) {
            properties
                    .computeIfAbsent(GraphSink.key(keyValues, i), unused -> new ArrayList<>())
                    .add(Detailed.of(keyValues[i + 1]));
        }
        properties.forEach((key, values) -> {
            builder.set(ColumnName.vertexValues(key), vertex, cell(values, Detailed::value));
            if (values.stream().anyMatch(value -> value.id() != null)) {
                builder.set(ColumnName.vertexPropertyIds(key), vertex, cell(values, Detailed::id));
            }
            if (values.stream().anyMatch(value -> !value.meta().isEmpty())) {
                builder.set(ColumnName.vertexMeta(key), vertex, cell(values, Detailed::meta));
            }
        });
        return vertex;
    }

    @Override
    public void addEdge(@Nullable Object id, long from, long to, String label, @Nullable Object[] keyValues) {
        int edge = builder.addEdge((int) from, (int) to, label);
        edgeCount++;
        if (id != null) {
            edgesWithIds.set(edge);
            builder.set(ColumnName.EDGE_IDS, edge, id);
            Object canonical = IdMap.canonical(id);
            if (!claim(canonical) && repeated.size() < RepeatedEdgeIds.MAX_IDS) {
                repeated.add(canonical);
            }
        }
        for (int i = 0; i < keyValues.length; i += 2) {
            builder.set(ColumnName.edgeValues(GraphSink.key(keyValues, i)), edge, keyValues[i + 1]);
        }
    }

    @Override
    public Snapshot finish() {
        if (!repeated.isEmpty()) {
            throw new RepeatedEdgeIds(repeated);
        }
        job.stage("building", 0);
        if (!edgesWithIds.isEmpty()) {
            long next = 0;
            for (int edge = edgesWithIds.nextClearBit(0);
                    edge < edgeCount;
                    edge = edgesWithIds.nextClearBit(edge + 1)) {
                while (!claim(next)) {
                    next++;
                }
                builder.set(ColumnName.EDGE_IDS, edge, next);
            }
        }
        return builder.build(job);
    }

    @Override
    public void close() {}

    /** Takes a canonical edge id, and returns whether it was free. */
    private boolean claim(Object id) {
        if (!(id instanceof Long number)) {
            return otherEdgeIds.add(id);
        } else if (number >>> 28 != 0) {
            return largeEdgeIds.add(number.longValue());
        }
        boolean free = !smallEdgeIds.get(number.intValue());
        smallEdgeIds.set(number.intValue());
        return free;
    }

    private static @Nullable Object cell(List<Detailed> values, Function<Detailed, @Nullable Object> part) {
        List<@Nullable Object> parts = new ArrayList<>();
        values.forEach(value -> parts.add(part.apply(value)));
        return Several.cell(parts);
    }
}
