package org.lockstepgraph.snapshot;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Cached;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.VertexDelta.Cell;
import org.lockstepgraph.snapshot.VertexDelta.EdgeDelta;
import org.lockstepgraph.snapshot.VertexDelta.EdgeKey;

/**
 * A base snapshot and the changes since. Immutable: a change returns a new overlay that shares nearly all of this one,
 * takes time in the logarithm of the changes before it, and loads none of the base's columns.
 *
 * <p>Vertices keep the base's numbers, and added ones follow. A removed vertex leaves a gap, which {@link #merge}
 * closes. As in Gremlin, giving no labels means all.
 */
public final class Overlay {
    /** An edge, between the numbers of two vertices. */
    public record Edge(Object id, int out, int in, String label) {}

    /**
     * Where a merge puts an added vertex among the vertices, or an added edge among those that it is parallel to.
     *
     * @param overtakes how many of the base's it goes before
     * @param order sorts the added ones; one that is later here must not overtake more
     */
    public record Rank(int overtakes, long order) {
        private static final Rank NONE = new Rank(0, 0);
    }

    /** Which of a vertex's edges are meant. */
    public enum Side {
        OUT,
        IN
    }

    private final Snapshot base;
    private final PersistentMap<Integer, VertexDelta> deltas;
    private final PersistentMap<Object, Integer> addedById;
    private final int vertexLimit;
    private final long changeCount;
    private final Shape shape;
    private final Cached<Snapshot> merged = Cached.kept();

    /** Shared by overlays that differ only in properties; {@code changes} counts the others. */
    private record Shape(long changes, Cached<Topology> merged) {
        Shape(long changes) {
            this(changes, Cached.kept());
        }

        Shape next() {
            return new Shape(changes + 1);
        }
    }

    /** The base with no changes. */
    public Overlay(Snapshot base) {
        this(base, PersistentMap.empty(), PersistentMap.empty(), base.vertexCount(), 0, new Shape(0));
    }

    private Overlay(
            Snapshot base,
            PersistentMap<Integer, VertexDelta> deltas,
            PersistentMap<Object, Integer> addedById,
            int vertexLimit,
            long changeCount,
            Shape shape) {
        this.base = base;
        this.deltas = deltas;
        this.addedById = addedById;
        this.vertexLimit = vertexLimit;
        this.changeCount = changeCount;
        this.shape = shape;
    }

    /**
     * The same changes, with a merge of its own that this overlay does not keep in memory.
     *
     * @param relative an earlier or later overlay of this line, whose merged topology is shared if it is the same
     */
    public Overlay copy(@Nullable Overlay relative) {
        Shape shared =
                relative != null && relative.shape.changes == shape.changes ? relative.shape : new Shape(shape.changes);
        return new Overlay(base, deltas, addedById, vertexLimit, changeCount, shared);
    }

    public Snapshot base() {
        return base;
    }

    /** How many changes, of every kind, led from the base to this. */
    public long changeCount() {
        return changeCount;
    }

    /** One more than the highest number of a vertex, live or not. */
    public int vertexLimit() {
        return vertexLimit;
    }

    /** Adds a vertex whose id no live one has. Its number is this overlay's {@link #vertexLimit}. */
    public Overlay addVertex(Object id, String label) {
        return addVertex(id, label, new Rank(0, changeCount));
    }

    /** The same, for a vertex that need not come last in a merge. */
    public Overlay addVertex(Object id, String label, Rank rank) {
        VertexDelta none = VertexDelta.NONE;
        var delta = new VertexDelta(new VertexDelta.Added(id, label, rank), false, none.cells(), none.out(), none.in());
        return new Overlay(
                base,
                deltas.with(vertexLimit, delta),
                addedById.with(IdMap.canonical(id), vertexLimit),
                Csr.checkSize(vertexLimit + 1L, "vertices"),
                changeCount + 1,
                shape.next());
    }

    /** Removes a vertex whose edges have been removed. */
    public Overlay removeVertex(int vertex) {
        if (degree(vertex, Side.OUT, List.of()) != 0 || degree(vertex, Side.IN, List.of()) != 0) {
            throw new IllegalStateException("Vertex " + id(vertex) + " still has edges.");
        }
        VertexDelta old = delta(vertex);
        return next(
                deltas.with(vertex, new VertexDelta(old.added(), true, PersistentMap.empty(), old.out(), old.in())),
                shape.next());
    }

    /** Sets a vertex's row of a column. */
    public Overlay set(int vertex, ColumnName name, @Nullable Object value) {
        return next(deltas.with(vertex, delta(vertex).with(name, new Cell(true, value))), shape);
    }

    /** Makes a vertex's row of a column absent. */
    public Overlay clear(int vertex, ColumnName name) {
        return next(deltas.with(vertex, delta(vertex).with(name, Cell.ABSENT)), shape);
    }

    /** Adds an edge whose id no live one has. It follows the edges that it is parallel to. */
    public Overlay addEdge(Edge edge) {
        return addEdge(edge, new Rank(0, changeCount));
    }

    /** The same, for an edge that need not come last. */
    public Overlay addEdge(Edge edge, Rank rank) {
        return link(edge, new EdgeKey(edge, true), new EdgeDelta(edge, 1, rank, PersistentMap.empty()));
    }

    public Overlay removeEdge(Edge edge) {
        EdgeKey key = keyOf(edge);
        return link(edge, key, key.added() ? null : new EdgeDelta(edge, -1, Rank.NONE, PersistentMap.empty()));
    }

    public Overlay set(Edge edge, String key, @Nullable Object value) {
        return withCell(edge, key, new Cell(true, value));
    }

    public Overlay clear(Edge edge, String key) {
        return withCell(edge, key, Cell.ABSENT);
    }

    /** False if the vertex, its properties and its edges are all as in the base, which is then the quickest to read. */
    public boolean touches(int vertex) {
        return deltas.get(vertex) != null;
    }

    /** The number of the live vertex with this id, or {@link IdMap#NONE}. */
    public int indexOf(Object id) {
        Integer added = addedById.get(IdMap.canonical(id));
        int vertex = added != null ? added : base.vertexIds().indexOf(id);
        return isLive(vertex) ? vertex : IdMap.NONE;
    }

    boolean isLive(int vertex) {
        return vertex >= 0 && vertex < vertexLimit && !delta(vertex).removed();
    }

    public Object id(int vertex) {
        return inBase(vertex) ? base.vertexIds().id(vertex) : added(vertex).id();
    }

    public String label(int vertex) {
        return inBase(vertex) ? base.vertexLabels().name(vertex) : added(vertex).label();
    }

    /** As {@link Column#has}, for a live vertex. */
    public boolean has(int vertex, ColumnName name) {
        Cell cell = delta(vertex).cells().get(name);
        return cell != null
                ? cell.present()
                : inBase(vertex) && base.column(name).has(vertex);
    }

    /** As {@link Column#get}, for a live vertex. */
    public @Nullable Object get(int vertex, ColumnName name) {
        Cell cell = delta(vertex).cells().get(name);
        if (cell != null) {
            return cell.value();
        }
        return inBase(vertex) ? base.column(name).get(vertex) : null;
    }

    public int degree(int vertex, Side side, Collection<String> labels) {
        int[] degree = {0};
        if (inBase(vertex)) {
            degree[0] = base.edgeLabels().coveredBy(labels)
                    ? csr(side).degree(vertex)
                    : baseNeighbours(vertex, side, labels).size();
        }
        edges(vertex, side).forEach((key, change) -> degree[0] += growth(change, labels));
        return degree[0];
    }

    /** The other end of each of the vertex's edges with one of the labels, ascending. */
    public int[] neighbours(int vertex, Side side, Collection<String> labels) {
        IntArrayList neighbours = baseNeighbours(vertex, side, labels);
        // Parallel edges give the same neighbour, so it does not matter here which of them was removed.
        var removed = new Int2IntOpenHashMap(0);
        edges(vertex, side).forEach((key, change) -> {
            int other = side == Side.OUT ? change.edge().in() : change.edge().out();
            int growth = growth(change, labels);
            if (growth > 0) {
                neighbours.add(other);
            } else if (growth < 0) {
                removed.addTo(other, 1);
            }
        });
        neighbours.removeIf((int other) -> removed.get(other) > 0 && removed.addTo(other, -1) > 0);
        neighbours.unstableSort(null);
        return neighbours.toIntArray();
    }

    /**
     * The same graph as a flat snapshot, made once, for about the cost of copying the two CSRs. If only properties have
     * changed, it shares the base's topology. Its columns are made from the base's when first needed, so it keeps the
     * base reachable.
     */
    public Snapshot merge(Job job) {
        return changeCount == 0 ? base : merged.get(() -> new Merge(base, deltas).run(shape.merged, job));
    }

    /** Whether {@link #merge} would cost nothing. */
    public boolean isMerged() {
        return changeCount == 0 || merged.peek() != null;
    }

    private Overlay next(PersistentMap<Integer, VertexDelta> changed, Shape nextShape) {
        return new Overlay(base, changed, addedById, vertexLimit, changeCount + 1, nextShape);
    }

    /** Enters a change under both ends of its edge; null strikes it out. */
    private Overlay link(Edge edge, EdgeKey key, @Nullable EdgeDelta change) {
        VertexDelta out = delta(edge.out()).withOut(key, change);
        VertexDelta in = (edge.in() == edge.out() ? out : delta(edge.in())).withIn(key, change);
        return next(deltas.with(edge.out(), out).with(edge.in(), in), shape.next());
    }

    private Overlay withCell(Edge edge, String property, Cell cell) {
        EdgeKey key = keyOf(edge);
        VertexDelta out = delta(edge.out());
        EdgeDelta known = out.out().get(key);
        EdgeDelta old = known != null ? known : new EdgeDelta(edge, 0, Rank.NONE, PersistentMap.empty());
        return next(deltas.with(edge.out(), out.withOut(key, old.with(ColumnName.edgeValues(property), cell))), shape);
    }

    private EdgeKey keyOf(Edge live) {
        var added = new EdgeKey(live, true);
        return delta(live.out()).out().get(added) != null ? added : new EdgeKey(live, false);
    }

    private IntArrayList baseNeighbours(int vertex, Side side, Collection<String> labels) {
        var neighbours = new IntArrayList();
        if (inBase(vertex)) {
            Csr csr = csr(side);
            boolean all = base.edgeLabels().coveredBy(labels);
            for (int position = csr.begin(vertex); position < csr.end(vertex); position++) {
                if (all || labels.contains(baseLabel(vertex, side, position))) {
                    neighbours.add(csr.neighbour(position));
                }
            }
        }
        return neighbours;
    }

    private String baseLabel(int vertex, Side side, int position) {
        return base.edgeLabels()
                .name(side == Side.OUT ? position : base.topology().inEdge(vertex, position));
    }

    private static int growth(EdgeDelta change, Collection<String> labels) {
        return labels.isEmpty() || labels.contains(change.edge().label()) ? change.growth() : 0;
    }

    private PersistentMap<EdgeKey, EdgeDelta> edges(int vertex, Side side) {
        return side == Side.OUT ? delta(vertex).out() : delta(vertex).in();
    }

    private Csr csr(Side side) {
        return side == Side.OUT ? base.out() : base.in();
    }

    private boolean inBase(int vertex) {
        return vertex < base.vertexCount();
    }

    private VertexDelta.Added added(int vertex) {
        return Objects.requireNonNull(delta(vertex).added());
    }

    private VertexDelta delta(int vertex) {
        VertexDelta delta = deltas.get(vertex);
        return delta != null ? delta : VertexDelta.NONE;
    }
}
