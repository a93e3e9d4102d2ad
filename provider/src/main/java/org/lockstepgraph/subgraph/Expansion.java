package org.lockstepgraph.subgraph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.lockstepgraph.parallel.Prefetch;
import org.lockstepgraph.snapshot.Bits;

/**
 * A breadth-first search that keeps the edges it finds. Row k holds the vertices first reached at hop k, and the edges
 * first found by expanding them. The last row is expanded too, but reaches nothing new.
 *
 * <p>No set of edges is needed to find each once. An edge can be met twice only if its label is followed both ways. It
 * then belongs to the end in the earlier row or, within one row, to its source.
 */
final class Expansion {
    /** A pass over the bits of so many vertices costs about as much as sorting one. */
    private static final int VERTICES_A_SORTED_ONE = 1024;

    /** The vertices, row after row; {@code vertexEnds} has the place at which each row ends. */
    final IntArrayList vertices = new IntArrayList();

    final IntArrayList vertexEnds = new IntArrayList();

    /** Likewise the edges, with their ends beside them. */
    final IntArrayList edges = new IntArrayList();

    final IntArrayList edgeEnds = new IntArrayList();
    final IntArrayList sources = new IntArrayList();
    final IntArrayList targets = new IntArrayList();
    final BitSet reached = new BitSet();

    private final BitSet inEarlierRow = new BitSet();
    private final BitSet inThisOrEarlierRow = new BitSet();
    private final BitSet rejected = new BitSet();
    private final Request request;
    private final Ground ground;
    private final Meters meters;

    Expansion(Request request, Ground ground, Meters meters) {
        this.request = request;
        this.ground = ground;
        this.meters = meters;
    }

    void start(List<Vertex> starts) {
        for (Vertex start : starts) {
            int vertex = ground.number(start, true);
            if (!reached.get(vertex)) {
                reach(vertex);
            }
        }
    }

    void loop() {
        for (int begin = 0; begin < vertices.size(); begin = vertexEnds.topInt()) {
            boolean last = vertexEnds.size() == request.steps;
            vertexEnds.add(vertices.size());
            if (!last || request.keepsEdges()) {
                expand(sortedFrom(begin), last);
            }
            edgeEnds.add(edges.size());
        }
    }

    private void expand(int[] frontier, boolean last) {
        ground.job.stage("step " + (vertexEnds.size() - 1), frontier.length);
        for (int vertex : frontier) {
            inThisOrEarlierRow.set(vertex);
        }
        boolean forwards = !request.forwards.isEmpty();
        // In the last row, an incoming edge that could be kept has also been met from its source.
        boolean backwards = !request.backwards.isEmpty() && !(last && request.forwards.covers(request.backwards));
        for (int from = 0; from < frontier.length; from += Prefetch.BATCH) {
            int to = Math.min(frontier.length, from + Prefetch.BATCH);
            ground.readAhead(frontier, from, to, forwards);
            for (int i = from; i < to; i++) {
                ground.job.checkCancelled();
                if (forwards) {
                    follow(frontier[i], true, last);
                }
                if (backwards) {
                    follow(frontier[i], false, last);
                }
            }
            ground.job.advance(to - from);
        }
        for (int vertex : frontier) {
            inEarlierRow.set(vertex);
        }
    }

    /** The newest row, ascending. A large one is read off the bitmaps, where it is what was reached and is in no earlier row. */
    private int[] sortedFrom(int begin) {
        if (vertices.size() - begin < reached.length() / VERTICES_A_SORTED_ONE) {
            int[] frontier = vertices.subList(begin, vertices.size()).toIntArray();
            IntArrays.radixSort(frontier);
            return frontier;
        }
        var fresh = (BitSet) reached.clone();
        fresh.andNot(inEarlierRow);
        return Bits.indices(fresh.toLongArray());
    }

    private void follow(int vertex, boolean outgoing, boolean last) {
        BitSet rivals = outgoing ? inEarlierRow : inThisOrEarlierRow;
        LabelChoice rivalsFollow = outgoing ? request.backwards : request.forwards;
        Ground.Incidence edge = ground.edges(vertex, outgoing, outgoing ? request.forwards : request.backwards);
        while (last ? edge.nextAmong(reached) : edge.next()) {
            int other = edge.other(!last);
            boolean isNew = other == Ground.UNNUMBERED || !reached.get(other);
            if (isNew ? last || rejected.get(other) : rivals.get(other) && edge.isIn(rivalsFollow)) {
                continue;
            }
            meters.expand.count();
            if (passes(edge) && (!isNew || admit(other)) && request.keepsEdges()) {
                keep(edge.keep(), outgoing ? vertex : other, outgoing ? other : vertex);
            }
        }
    }

    private boolean passes(Ground.Incidence edge) {
        if (request.edgeFilter == null) {
            return true;
        }
        ground.job.checkCancelled();
        return meters.edgeFilter.test(request.edgeFilter, edge.edge());
    }

    private boolean admit(int vertex) {
        if (request.vertexFilter != null) {
            ground.job.checkCancelled();
            if (!meters.vertexFilter.test(request.vertexFilter, ground.vertex(vertex))) {
                rejected.set(vertex);
                return false;
            }
        }
        reach(vertex);
        return true;
    }

    private void reach(int vertex) {
        requireRoom();
        reached.set(vertex);
        vertices.add(vertex);
    }

    private void keep(int edge, int source, int target) {
        requireRoom();
        edges.add(edge);
        sources.add(source);
        targets.add(target);
    }

    private void requireRoom() {
        if (vertices.size() + edges.size() == request.maxElements) {
            throw new IllegalStateException(String.format(
                    Locale.ROOT,
                    "The subgraph has more than the limit of %,d vertices and edges. Raise maxElements"
                            + " (--max-elements), or take fewer steps, fewer labels or a filter.",
                    request.maxElements));
        }
    }
}
