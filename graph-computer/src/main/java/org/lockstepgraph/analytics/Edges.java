package org.lockstepgraph.analytics;

import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Topology;

/**
 * Every vertex's edges in one direction. A vertex owns a range of positions, in which its neighbours ascend and a
 * parallel edge repeats its neighbour. Reading allocates nothing:
 *
 * <pre>{@code
 * Weights weights = edges.weights(job);
 * for (int at = edges.begin(v), end = edges.end(v); at < end; at++) {
 *     visit(edges.neighbour(at), weights.get(at));
 * }
 * }</pre>
 */
public final class Edges {
    private final Topology topology;

    /** The topology's out-edges, its in-edges, or the two merged. */
    private final Csr rows;

    private final Weights byEdge;

    Edges(Topology topology, Csr rows, Weights byEdge) {
        this.topology = topology;
        this.rows = rows;
        this.byEdge = byEdge;
    }

    /** The number of positions: one for each edge, or two in an undirected graph. */
    public int size() {
        return rows.edgeCount();
    }

    public int degree(int vertex) {
        return rows.degree(vertex);
    }

    /** The vertex's first position. */
    public int begin(int vertex) {
        return rows.begin(vertex);
    }

    /** The position after the vertex's last. */
    public int end(int vertex) {
        return rows.end(vertex);
    }

    public int neighbour(int position) {
        return rows.neighbour(position);
    }

    /** The weights by position. Unless these are the edges as stored, the first call takes eight bytes a position. */
    public Weights weights(Job job) {
        return rows == topology.out() ? byEdge : byEdge.arrangedAs(rows, topology, job);
    }

    /** The number of the edge at one of the vertex's positions; a few binary searches, unless it is followed forward. */
    public int edge(int vertex, int position) {
        Csr out = topology.out();
        if (rows == out) {
            return position;
        } else if (rows == topology.in()) {
            return topology.inEdge(vertex, position);
        }
        // Of the edges between two vertices, those that leave this one stand first.
        int neighbour = rows.neighbour(position);
        int nth = position - rows.lowerBound(vertex, neighbour);
        int first = out.lowerBound(vertex, neighbour);
        int leaving = out.lowerBound(vertex, neighbour + 1) - first;
        return nth < leaving ? first + nth : out.lowerBound(neighbour, vertex) + nth - leaving;
    }

    /** The vertices in ranges of about equal edges, for {@link Job#forEach(Chunks, Job.Range)}. */
    public Chunks chunks() {
        return rows.chunks();
    }

    Csr rows() {
        return rows;
    }
}
