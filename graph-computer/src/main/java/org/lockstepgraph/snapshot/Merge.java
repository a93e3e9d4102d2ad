package org.lockstepgraph.snapshot;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.lockstepgraph.parallel.Cached;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Overlay.Edge;
import org.lockstepgraph.snapshot.VertexDelta.Cell;
import org.lockstepgraph.snapshot.VertexDelta.EdgeDelta;

/**
 * Flattens an {@link Overlay}. Vertices keep their order, so each row stays sorted, and everything between two changes
 * is copied in one piece.
 */
final class Merge {
    /** Below these, waking a second thread takes longer than the work. */
    private static final int MIN_PARALLEL_EDGES = 1 << 16;

    private static final int MIN_PARALLEL_CHANGES = 500;

    private record Touched(int vertex, VertexDelta delta) {
        VertexDelta.Added added() {
            return Objects.requireNonNull(delta.added());
        }
    }

    private final Snapshot base;
    private final List<Touched> touched = new ArrayList<>();
    private final List<EdgeDelta> addedEdges = new ArrayList<>();
    private final List<EdgeDelta> removedEdges = new ArrayList<>();
    private final List<EdgeDelta> updatedEdges = new ArrayList<>();
    private final List<Touched> addedVertices = new ArrayList<>();
    private final Map<Long, Map<Object, Integer>> parallelEdges = new HashMap<>();

    /** From the base's vertices to the new ones. */
    private final Splice vertices;

    /** For each added vertex, counted from the first, its index in {@link #addedVertices}. */
    private final int[] arrivals;

    Merge(Snapshot base, PersistentMap<Integer, VertexDelta> deltas) {
        this.base = base;
        deltas.forEach((vertex, delta) -> touched.add(new Touched(vertex, delta)));
        var removed = new IntArrayList();
        int added = 0;
        for (Touched each : touched) {
            if (!inBase(each.vertex)) {
                added++;
                if (!each.delta.removed()) {
                    addedVertices.add(each);
                }
            } else if (each.delta.removed()) {
                removed.add(each.vertex);
            }
            each.delta.out().forEach((key, edge) -> listOf(edge).add(edge));
        }
        removed.unstableSort(null);
        addedVertices.sort(Comparator.comparingLong(each -> each.added().rank().order()));
        arrivals = new int[added];
        int[] points = new int[addedVertices.size()];
        for (int i = 0; i < points.length; i++) {
            arrivals[addedVertices.get(i).vertex - base.vertexCount()] = i;
            points[i] = point(addedVertices.get(i));
        }
        vertices = new Splice(base.vertexCount(), removed.toIntArray(), points);
    }

    /** Takes the topology from the cache, or leaves it there. */
    Snapshot run(Cached<Topology> cache, Job job) {
        List<Direction> both = inParallel(
                () -> new Direction(base.out(), Edge::out, Edge::in),
                () -> new Direction(base.in(), Edge::in, Edge::out),
                addedEdges.size() >= MIN_PARALLEL_CHANGES,
                job);
        Direction out = both.get(0);
        int[] gone =
                removedEdges.stream().mapToInt(edge -> position(edge.edge())).toArray();
        Splice edges = out.splice(gone.clone());
        Topology topology = edges.changesNothing() && vertices.changesNothing()
                ? base.topology()
                : cache.get(() -> topology(out, both.get(1), edges, gone, job));
        List<String> labels =
                addedVertices.stream().map(each -> each.added().label()).toList();
        return new Snapshot(ids(), vertices.apply(base.vertexLabels(), labels), topology, columns(edges, out.added));
    }

    private Topology topology(Direction out, Direction in, Splice edges, int[] gone, Job job) {
        job.requireMemory(base.topology().bytes() + base.vertexIds().bytes() + 8L * addedEdges.size());
        List<Csr> both =
                inParallel(() -> out.build(edges), () -> backward(in, gone), edges.size() >= MIN_PARALLEL_EDGES, job);
        List<String> labels =
                out.added.stream().map(each -> each.edge().label()).toList();
        return new Topology(both.get(0), both.get(1), edges.apply(base.edgeLabels(), labels));
    }

    private static <T> List<T> inParallel(Supplier<T> one, Supplier<T> other, boolean isWorthIt, Job job) {
        if (!isWorthIt) {
            return List.of(one.get(), other.get());
        }
        var results = new AtomicReferenceArray<T>(2);
        job.forEachTask(2, (worker, task) -> results.set(task, (task == 0 ? one : other).get()));
        return List.of(results.get(0), results.get(1));
    }

    private Csr backward(Direction in, int[] gone) {
        return in.build(in.splice(IntStream.range(0, gone.length)
                .map(i -> inPosition(removedEdges.get(i).edge(), gone[i]))
                .toArray()));
    }

    private boolean inBase(int vertex) {
        return vertex < base.vertexCount();
    }

    /** The new number of one of the overlay's vertices that stays. */
    private int renumber(int vertex) {
        return inBase(vertex) ? vertices.ofKept(vertex) : vertices.ofInserted(arrivals[vertex - base.vertexCount()]);
    }

    /** The first of the base's vertices that comes after one of the overlay's. */
    private int following(int vertex) {
        return inBase(vertex) ? vertex + 1 : point(addedVertices.get(arrivals[vertex - base.vertexCount()]));
    }

    private int point(Touched added) {
        return base.vertexCount() - added.added().rank().overtakes();
    }

    private List<EdgeDelta> listOf(EdgeDelta edge) {
        if (edge.growth() == 0) {
            return updatedEdges;
        }
        return edge.growth() > 0 ? addedEdges : removedEdges;
    }

    private IdMap ids() {
        var ids = new Patch();
        for (int i = 0; i < addedVertices.size(); i++) {
            ids.add(
                    vertices.ofInserted(i),
                    new Cell(true, addedVertices.get(i).added().id()));
        }
        return vertices.changesNothing()
                ? base.vertexIds()
                : new IdMap(ids.applyTo(base.vertexIds().column(), vertices));
    }

    private ColumnSource columns(Splice edges, List<EdgeDelta> added) {
        var columns = new MergedColumns(base, vertices, edges);
        for (Touched each : touched) {
            each.delta.cells().forEach((name, cell) -> columns.patch(name).add(renumber(each.vertex), cell));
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
        final List<EdgeDelta> added;
        private final Csr old;
        private final ToIntFunction<Edge> owner;
        private final ToIntFunction<Edge> neighbour;

        /** For each added edge its new ends, as in {@link Csr.Edit}, and the old position that it comes before. */
        private final long[] ends;

        private final int[] points;

        Direction(Csr old, ToIntFunction<Edge> owner, ToIntFunction<Edge> neighbour) {
            this.old = old;
            this.owner = owner;
            this.neighbour = neighbour;
            // Sorted by keys in arrays: a comparator that followed references would take longer than the copying.
            long[] keys = ends(addedEdges);
            long[] orders =
                    addedEdges.stream().mapToLong(each -> each.rank().order()).toArray();
            int[] sorted = IntStream.range(0, keys.length).toArray();
            LongArrays.radixSortIndirect(sorted, keys, orders, false);
            added = new ArrayList<>(sorted.length);
            ends = new long[sorted.length];
            points = new int[sorted.length];
            for (int i = 0; i < sorted.length; i++) {
                added.add(addedEdges.get(sorted[i]));
                ends[i] = keys[sorted[i]];
                points[i] = point(added.get(i));
            }
        }

        Splice splice(int[] removed) {
            Arrays.sort(removed);
            return new Splice(old.edgeCount(), removed, points);
        }

        Csr build(Splice edges) {
            int[] neighbours = new int[edges.size()];
            if (vertices.onlyAppends()) {
                edges.forEachRun((from, to, length) -> old.copyNeighbours(from, neighbours, to, length));
            } else {
                int[] numbers = vertices.targets();
                edges.forEachRun((from, to, length) -> {
                    for (int i = 0; i < length; i++) {
                        neighbours[to + i] = numbers[old.neighbour(from + i)];
                    }
                });
            }
            for (int i = 0; i < added.size(); i++) {
                neighbours[edges.ofInserted(i)] = (int) ends[i];
            }
            Csr.Edit edit =
                    vertices.onlyAppends() ? new Csr.Edit(new WeakReference<>(old), ends, ends(removedEdges)) : null;
            return new Csr(offsets(), neighbours, edit);
        }

        /** The old position that an added edge comes before. */
        private int point(EdgeDelta change) {
            int row = owner.applyAsInt(change.edge());
            return inBase(row)
                    ? old.lowerBound(row, following(neighbour.applyAsInt(change.edge())))
                            - change.rank().overtakes()
                    : old.begin(following(row));
        }

        private long ends(Edge edge) {
            return (long) renumber(owner.applyAsInt(edge)) << 32 | renumber(neighbour.applyAsInt(edge));
        }

        private long[] ends(List<EdgeDelta> changes) {
            return changes.stream().mapToLong(each -> ends(each.edge())).toArray();
        }

        private int[] offsets() {
            int[] offsets = new int[vertices.size() + 1];
            vertices.forEachRun((from, to, length) -> {
                for (int i = 0; i < length; i++) {
                    offsets[to + i + 1] = old.degree(from + i);
                }
            });
            Arrays.stream(ends).forEach(edge -> offsets[(int) (edge >>> 32) + 1]++);
            removedEdges.stream()
                    .mapToInt(each -> owner.applyAsInt(each.edge()))
                    .filter(vertices::keeps)
                    .forEach(vertex -> offsets[renumber(vertex) + 1]--);
            Csr.accumulate(offsets);
            return offsets;
        }
    }
}
