package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.List;
import java.util.function.LongConsumer;
import org.lockstepgraph.parallel.Cached;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.IdMap;

/**
 * A selection from one version, and where each of its elements stands in a snapshot: vertices in the order of their
 * numbers, and a vertex's edges in that of (neighbour, edge number). Internal.
 *
 * <p>Results may refer to a snapshot, and so to this, for any length of time. It is therefore the garbage collector
 * that releases the version.
 */
public final class Extract {
    private static final Cleaner CLEANER = Cleaner.create();

    final Version version;

    private final Store store;
    private final Selection selection;
    private final LongConsumer budget;
    private final Cached<DenseVertices> dense = Cached.kept();

    /** No edge of the version has this number or a higher one. */
    private final long edgeLimit;

    /**
     * Reads nothing yet. The caller holds the version during this call.
     *
     * @param budget is told how many more bytes of heap are about to be taken, and may refuse by throwing
     */
    public Extract(Store store, Version version, Selection selection, LongConsumer budget) {
        this.store = store;
        this.version = version.keep();
        this.selection = selection;
        this.budget = budget;
        this.edgeLimit = store.sequences().limit(ElementKind.EDGE);
        CLEANER.register(this, this.version::release);
    }

    public Names names() {
        return store.names();
    }

    public Values values() {
        return store.values();
    }

    public Selection selection() {
        return selection;
    }

    public Stamp stamp() {
        try {
            return version.stamp();
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** How many elements have the selected labels, whatever an edge's ends have. */
    public long count(ElementKind kind) {
        return labelCounts(kind).values().longStream().sum();
    }

    /** Refuses what the budget or the heap cannot give. */
    public void requireMemory(long bytes, Job job) {
        budget.accept(bytes);
        job.requireMemory(bytes);
    }

    /** The row of the vertex with this number, or {@link IdMap#NONE}. */
    public int row(long vertex) {
        DenseVertices rows = dense();
        return rows.contains(vertex) ? rows.index(vertex) : IdMap.NONE;
    }

    /** How many vertices would follow one with this number. Commits do not come in the order of their numbers. */
    public int verticesAbove(long vertex) {
        return dense().count() - dense().countBelow(vertex);
    }

    /** False if {@link #parallelsAbove} would be 0; reads nothing. */
    public boolean mayHaveEdgesAbove(EdgeRecord edge) {
        return edge.number() < edgeLimit;
    }

    /** How many edges with one of the labels, and with the ends of this one, would follow it. */
    public int parallelsAbove(EdgeRecord edge, List<String> labels) {
        try {
            return labels.stream()
                    .mapToInt(label -> parallelsAbove(edge, names().find(label)))
                    .sum();
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private int parallelsAbove(EdgeRecord edge, int label) {
        int[] count = {0};
        byte[] from = Keys.block(Keys.OUT, edge.out(), label, edge.in(), edge.number());
        version.scan(from, Keys.end(Keys.adjacency(Keys.OUT, edge.out(), label)), (key, block) -> {
            for (AdjacencyBlock.Entry entry : AdjacencyBlock.decode(block)) {
                if (entry.neighbour() > edge.in()) {
                    return false;
                }
                count[0] += entry.neighbour() == edge.in() && entry.edge() > edge.number() ? 1 : 0;
            }
            return true;
        });
        return count[0];
    }

    Int2LongMap labelCounts(ElementKind kind) {
        Int2LongMap counts = version.counts(kind);
        counts.keySet().removeIf((int label) -> !hasLabel(kind, label));
        return counts;
    }

    boolean hasLabel(ElementKind kind, int label) {
        return selection.hasLabel(kind, names().name(label));
    }

    boolean hasAllVertices() {
        return selection.vertexLabels().isEmpty();
    }

    DenseVertices dense() {
        DenseVertices known = dense.peek();
        return known != null
                ? known
                : dense.get(() -> new DenseVertices(version, label -> hasLabel(ElementKind.VERTEX, label)));
    }
}
