package org.lockstepgraph.algorithm;

import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.Prefetch;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Touching;

/**
 * Nearly all of the giant component of a small-world graph, found by reading little more than one edge a vertex.
 *
 * <p>A short search from a hub gives the first members. Then, in one ascending sweep, each vertex joins if a neighbour
 * has. Rows are sorted, so the first neighbour is the likeliest to have been swept. The members are a bitmap, which stays
 * in every worker's cache. Which vertices are missed depends on scheduling; that the members are connected does not.
 */
final class Giant {
    private static final int SAMPLES = 64;

    /** The search reads one edge for so many vertices. */
    private static final int VERTICES_A_SEED_EDGE = 8;

    private final Csr out;
    private final Csr in;
    private final long[] members;
    private boolean widens;

    /** There must be an edge. */
    Giant(Csr out, Csr in) {
        this.out = out;
        this.in = in;
        members = Bits.create(out.vertexCount());
    }

    /** The search, which takes one thread. */
    void seed() {
        int budget = out.vertexCount() / VERTICES_A_SEED_EDGE;
        int[] queue = new int[budget + 2];
        queue[0] = hub();
        Bits.set(members, queue[0]);
        int size = 1;
        int next = 0;
        while (next < size && budget > 0) {
            int end = Math.min(size, next + Prefetch.BATCH);
            out.readAhead(queue, next, end);
            for (; next < end && budget > 0; next++) {
                Csr rows = out.degree(queue[next]) > 0 ? out : in;
                int edges = Math.min(budget, rows.degree(queue[next]));
                size = enlist(rows, rows.begin(queue[next]), edges, queue, size);
                budget -= edges;
            }
        }
        widens = size > 2 * next;
    }

    /** The members; or null if the search had ceased to widen, as in a path or a grid, or if most edges are elsewhere. */
    long @Nullable [] sweep(Job job) {
        if (!widens) {
            return null;
        }
        Chunks words = Bits.chunks(members);
        job.forEachTask(words.count(), (worker, task) -> {
            Touching.find(out, members, members, members, words.from(task), words.to(task));
            Touching.find(in, members, members, members, words.from(task), words.to(task));
        });
        int inside = 0;
        for (int i = 0; i < SAMPLES; i++) {
            inside += Bits.get(members, sample(i)) ? 1 : 0;
        }
        return 2 * inside > SAMPLES ? members : null;
    }

    private int enlist(Csr rows, int first, int edges, int[] queue, int size) {
        int end = size;
        for (int at = first; at < first + edges; at++) {
            int vertex = rows.neighbour(at);
            long word = members[vertex >>> 6];
            members[vertex >>> 6] = word | (1L << vertex);
            queue[end] = vertex;
            end += (int) (~word >>> vertex) & 1;
        }
        return end;
    }

    private int hub() {
        int hub = sample(0);
        for (int i = 1; i < SAMPLES; i++) {
            hub = out.degree(sample(i)) > out.degree(hub) ? sample(i) : hub;
        }
        return hub;
    }

    /** The end of one of some evenly spaced edges. */
    private int sample(int nth) {
        return out.neighbour((int) ((long) nth * out.edgeCount() / SAMPLES));
    }
}
