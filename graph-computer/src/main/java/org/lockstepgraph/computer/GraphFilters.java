package org.lockstepgraph.computer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalUtil;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.element.Elements;
import org.lockstepgraph.computer.element.PropertyCells;
import org.lockstepgraph.computer.element.SnapshotEdge;
import org.lockstepgraph.computer.element.VertexFilter;
import org.lockstepgraph.computer.element.Visibility;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnBuilder;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.Labels;
import org.lockstepgraph.snapshot.ResultColumns;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.traversal.Incident;

/** Works out what {@code vertices()}, {@code edges()} and {@code vertexProperties()} leave to a job. */
final class GraphFilters {
    private GraphFilters() {}

    /** Every filter reads the whole graph, and none changes it. */
    static Elements apply(GraphFilter filter, Elements whole, Job job) {
        if (!filter.hasFilter()) {
            return whole;
        }
        job.stage("graph filters", 0);
        Snapshot snapshot = whole.snapshot();
        long[] vertices = filter.hasVertexFilter()
                ? nullIfAll(VertexFilter.passing(filter.getVertexFilter(), whole, job), snapshot.vertexCount())
                : null;
        long[] fromSource = null;
        long[] fromTarget = null;
        if (filter.hasEdgeFilter()) {
            fromSource = Bits.create(snapshot.edgeCount());
            fromTarget = Bits.create(snapshot.edgeCount());
            markEdges(filter.getEdgeFilter(), whole, fromSource, fromTarget, job);
            fromSource = nullIfAll(fromSource, snapshot.edgeCount());
            fromTarget = nullIfAll(fromTarget, snapshot.edgeCount());
        }
        if (filter.hasVertexPropertyFilter()) {
            snapshot = keepProperties(filter.getVertexPropertyFilter(), whole, job);
        }
        return new Elements(whole.graph(), snapshot, new Visibility(vertices, fromSource, fromTarget));
    }

    /** A loop that passes the filter either way is seen both ways. */
    private static void markEdges(
            Traversal.Admin<Vertex, Edge> filter, Elements whole, long[] fromSource, long[] fromTarget, Job job) {
        Incident incident = Incident.of(filter);
        if (incident != null) {
            markIncident(incident, whole.snapshot(), fromSource, fromTarget, job);
            return;
        }
        VertexFilter.forEach(
                filter,
                whole,
                job,
                (own, vertex) -> TraversalUtil.applyAll((Vertex) vertex, own).forEachRemaining(found -> {
                    var edge = (SnapshotEdge) found;
                    if (edge.source() == vertex.index()) {
                        Bits.setAtomically(fromSource, edge.index());
                    }
                    if (edge.target() == vertex.index()) {
                        Bits.setAtomically(fromTarget, edge.index());
                    }
                }));
    }

    private static void markIncident(
            Incident incident, Snapshot snapshot, long[] fromSource, long[] fromTarget, Job job) {
        Labels labels = snapshot.edgeLabels();
        boolean[] wanted = labels.mask(incident.labels());
        for (int vertex = 0; vertex < snapshot.vertexCount(); vertex++) {
            job.checkCancelled();
            for (int edge = snapshot.out().begin(vertex); edge < snapshot.out().end(vertex); edge++) {
                if (wanted[labels.code(edge)]) {
                    boolean loop = snapshot.out().neighbour(edge) == vertex;
                    if (loop || incident.direction() != Direction.IN) {
                        Bits.set(fromSource, edge);
                    }
                    if (loop || incident.direction() != Direction.OUT) {
                        Bits.set(fromTarget, edge);
                    }
                }
            }
        }
    }

    private static <E> Snapshot keepProperties(Traversal.Admin<Vertex, E> filter, Elements whole, Job job) {
        Snapshot snapshot = whole.snapshot();
        if (filter.getSteps().size() == 1 && filter.getSteps().get(0) instanceof PropertiesStep<?> step) {
            String[] keys = step.getPropertyKeys();
            return keys.length == 0 ? snapshot : ResultColumns.keeping(snapshot, new HashSet<>(Arrays.asList(keys)));
        }
        Map<ColumnName, ColumnBuilder> builders = new ConcurrentHashMap<>();
        VertexFilter.forEach(filter, whole, job, (own, vertex) -> {
            List<VertexProperty<?>> kept = new ArrayList<>();
            TraversalUtil.applyAll((Vertex) vertex, own).forEachRemaining(found -> kept.add((VertexProperty<?>) found));
            PropertyCells.of(
                    kept,
                    true,
                    (name, cell) -> builders.computeIfAbsent(name, unused -> new ColumnBuilder(snapshot.vertexCount()))
                            .set(vertex.index(), cell));
        });
        Map<ColumnName, Column> columns = new HashMap<>();
        builders.forEach((name, builder) -> columns.put(name, builder.build()));
        return ResultColumns.over(ResultColumns.keeping(snapshot, Set.of()), columns);
    }

    private static long @Nullable [] nullIfAll(long[] bits, int size) {
        return Bits.count(bits) == size ? null : bits;
    }
}
