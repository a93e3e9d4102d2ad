package org.lockstepgraph.snapshot;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Overlay.Edge;
import org.lockstepgraph.snapshot.VertexDelta.Cell;
import org.lockstepgraph.snapshot.VertexDelta.EdgeDelta;

/**
 * Flattens an {@link Overlay}. Vertices keep their order, so each row stays sorted, and everything between two changes
 * is copied in one piece.
 */
final class Merge {
    private record Touched(int vertex, VertexDelta delta) {}

    private final Snapshot base;
    private final List<Touched> touched = new ArrayList<>();
    private final List<EdgeDelta> addedEdges = new ArrayList<>();
    private final List<EdgeDelta> removedEdges = new ArrayList<>();
    private final List<EdgeDelta> updatedEdges = new ArrayList<>();
    private final List<VertexDelta.Added> addedVertices = new ArrayList<>();
    private final Map<Long, Map<Object, Integer>> parallelEdges = new HashMap<>();

    /** From the overlay's numbers to the new ones; the added vertices count as there from the start. */
    private final Splice renumbering;

    /** From the base's vertices to the new ones. */
    private final Splice vertices;

    Merge(Snapshot base, PersistentMap<Integer, VertexDelta> deltas) {
        this.base = base;
        deltas.forEach((vertex, delta) -> touched.add(new Touched(vertex, delta)));
        touched.sort(Comparator.comparingInt(Touched::vertex));
        var removed = new IntArrayList();
        int limit = base.vertexCount();
        for (Touched each : touched) {
            VertexDelta.Added added = each.delta.added();
            limit += added == null ? 0 : 1;
            if (each.delta.removed()) {
                removed.add(each.vertex);
            } else if (added != null) {
                addedVertices.add(added);
            }
            each.delta.out().forEach((key, edge) -> listOf(edge).add(edge));
        }
        int[] atEnd = new int[addedVertices.size()];
        Arrays.fill(atEnd, base.vertexCount());
        renumbering = new Splice(limit, removed.toIntArray(), new int[0]);
        vertices = new Splice(
                base.vertexCount(),
                removed.intStream()
                        .filter(vertex -> vertex < base.vertexCount())
                        .toArray(),
                atEnd);
    }

    Snapshot run(Job job) {
        var out = new Direction(base.out(), Edge::out, Edge::in);
        var in = new Direction(base.in(), Edge::in, Edge::out);
        int[] gone =
                removedEdges.stream().mapToInt(edge -> position(edge.edge())).toArray();
        Splice edges = out.splice(gone.clone());
        Topology topology = base.topology();
        if (!edges.changesNothing() || !vertices.changesNothing()) {
            job.requireMemory(topology.bytes() + base.vertexIds().bytes() + 8L * addedEdges.size());
            Splice inEdges = in.splice(IntStream.range(0, gone.length)
                    .map(i -> inPosition(removedEdges.get(i).edge(), gone[i]))
                    .toArray());
            Csr[] both = new Csr[2];
            job.forEachTask(2, (worker, task) -> both[task] = task == 0 ? out.build(edges) : in.build(inEdges));
            List<String> labels =
                    out.added.stream().map(each -> each.edge().label()).toList();
            topology = new Topology(both[0], both[1], edges.apply(base.edgeLabels(), labels));
        }
        List<String> labels =
                addedVertices.stream().map(VertexDelta.Added::label).toList();
        return new Snapshot(ids(), vertices.apply(base.vertexLabels(), labels), topology, columns(edges, out.added));
    }

    private List<EdgeDelta> listOf(EdgeDelta edge) {
        if (edge.growth() == 0) {
            return updatedEdges;
        }
        return edge.growth() > 0 ? addedEdges : removedEdges;
    }

    private IdMap ids() {
        var ids = new MergedColumns.Patch();
        for (int i = 0; i < addedVertices.size(); i++) {
            ids.add(vertices.ofInserted(i), new Cell(true, addedVertices.get(i).id()));
        }
        return vertices.changesNothing()
                ? base.vertexIds()
                : new IdMap(ids.applyTo(base.vertexIds().column(), vertices));
    }

    private ColumnSource columns(Splice edges, List<EdgeDelta> added) {
        var columns = new MergedColumns(base, vertices, edges);
        for (Touched each : touched) {
            each.delta.cells().forEach((name, cell) -> columns.patch(name).add(renumbering.ofKept(each.vertex), cell));
        }
        for (int i = 0; i < added.size(); i++) {
            int row = edges.ofInserted(i);
            columns.patch(ColumnName.EDGE_IDS)
                    .add(row, new Cell(true, added.get(i).edge().id()));
            added.get(i).cells().forEach((name, cell) -> columns.patch(name).add(row, cell));
        }
        for (EdgeDelta updated : updatedEdges) {
            int row = edges.ofKept(position(updated.edge()));
            updated.cells().forEach((name, cell) -> columns.patch(name).add(row, cell));
        }
        return columns;
    }

    /** An edge's index in the base. The edges' ids are loaded only if there are parallel ones to tell apart. */
    private int position(Edge edge) {
        int first = base.out().lowerBound(edge.out(), edge.in());
        int end = base.out().lowerBound(edge.out(), edge.in() + 1);
        if (end - first == 1) {
            return first;
        }
        Map<Object, Integer> byId = parallelEdges.computeIfAbsent((long) edge.out() << 32 | edge.in(), pair -> {
            Column ids = base.column(ColumnName.EDGE_IDS);
            Map<Object, Integer> positions = new HashMap<>();
            for (int position = first; position < end; position++) {
                positions.put(IdMap.canonical(Objects.requireNonNull(ids.get(position))), position);
            }
            return positions;
        });
        return Objects.requireNonNull(byId.get(IdMap.canonical(edge.id())), () -> "The base lacks " + edge + ".");
    }

    private int inPosition(Edge edge, int position) {
        return base.in().lowerBound(edge.in(), edge.out())
                + position
                - base.out().lowerBound(edge.out(), edge.in());
    }

    /** The changes as one CSR sees them. */
    private final class Direction {
        final List<EdgeDelta> added = new ArrayList<>(addedEdges);
        private final Csr old;
        private final ToIntFunction<Edge> owner;
        private final ToIntFunction<Edge> neighbour;

        Direction(Csr old, ToIntFunction<Edge> owner, ToIntFunction<Edge> neighbour) {
            this.old = old;
            this.owner = owner;
            this.neighbour = neighbour;
            added.sort(Comparator.comparing(
                            EdgeDelta::edge, Comparator.comparingInt(owner).thenComparingInt(neighbour))
                    .thenComparingLong(EdgeDelta::order));
        }

        Splice splice(int[] removed) {
            Arrays.sort(removed);
            int[] points = added.stream()
                    .map(EdgeDelta::edge)
                    .mapToInt(edge -> owner.applyAsInt(edge) < old.vertexCount()
                            ? old.lowerBound(owner.applyAsInt(edge), neighbour.applyAsInt(edge) + 1)
                            : old.edgeCount())
                    .toArray();
            return new Splice(old.edgeCount(), removed, points);
        }

        Csr build(Splice edges) {
            int[] neighbours = new int[edges.size()];
            edges.forEachRun((from, to, length) -> old.copyNeighbours(from, neighbours, to, length));
            for (int i = 0; i < added.size(); i++) {
                neighbours[edges.ofInserted(i)] =
                        neighbour.applyAsInt(added.get(i).edge());
            }
            if (!renumbering.changesNothing()) {
                int[] numbers = renumbering.targets();
                Arrays.setAll(neighbours, position -> numbers[neighbours[position]]);
            }
            return new Csr(offsets(), neighbours);
        }

        private int[] offsets() {
            int[] degrees = new int[renumbering.oldSize()];
            for (int vertex = 0; vertex < old.vertexCount(); vertex++) {
                degrees[vertex] = old.degree(vertex);
            }
            added.forEach(each -> degrees[owner.applyAsInt(each.edge())]++);
            removedEdges.forEach(each -> degrees[owner.applyAsInt(each.edge())]--);
            int[] offsets = new int[renumbering.size() + 1];
            renumbering.forEachRun((from, to, length) -> System.arraycopy(degrees, from, offsets, to + 1, length));
            Csr.accumulate(offsets);
            return offsets;
        }
    }
}
