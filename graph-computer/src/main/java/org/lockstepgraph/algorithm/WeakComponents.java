package org.lockstepgraph.algorithm;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Adjacency;
import org.lockstepgraph.snapshot.Csr;

/**
 * Weakly connected components by Afforest (Sutton et al., IPDPS 2018).
 *
 * <p>A union-find joins each vertex to one neighbour, and the roots and a few others to a second, which in most graphs
 * already forms the largest component; only the vertices outside that one have their other edges read. A root
 * is always the least vertex of its tree, so scheduling cannot change the answer. Four bytes a vertex.
 */
public final class WeakComponents {
    static final Procedure PROCEDURE = new BuiltIn(
            Signature.of("wcc", "Each vertex's component when direction is ignored, as the least id in it."),
            size -> 4 * size.vertices(),
            (graph, arguments, job) -> Result.groups(graph, roots(graph, job)));

    private static final VarHandle PARENTS = MethodHandles.arrayElementVarHandle(int[].class);
    private static final int SAMPLES = 1024;
    private static final int LINK_EVERY = 16;

    private WeakComponents() {}

    /** For each vertex, the least vertex of its component. */
    public static int[] roots(ArrayGraph graph, Job job) {
        return roots(graph.snapshot().topology().directed(), job);
    }

    /** Internal. */
    public static int[] roots(Adjacency graph, Job job) {
        job.requireMemory(4L * graph.vertexCount());
        job.stage("weak components", 0);
        Csr out = graph.out();
        int[] parents = new int[graph.vertexCount()];
        // Rows are sorted, so a vertex's first neighbour is its least, and pointing down at it needs no union.
        job.forEach(parents.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                Csr rows = out.degree(vertex) > 0 ? out : graph.in();
                parents[vertex] =
                        rows.degree(vertex) > 0 ? Math.min(vertex, rows.neighbour(rows.begin(vertex))) : vertex;
            }
        });
        job.forEach(parents.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                if (parents[vertex] == vertex || vertex % LINK_EVERY == 0) {
                    Csr rows = out.degree(vertex) > 0 ? out : graph.in();
                    if (rows.degree(vertex) > 0) {
                        link(parents, vertex, rows.neighbour(rows.end(vertex) - 1));
                    }
                }
            }
        });
        flatten(parents, job);

        int largest = commonest(parents);
        job.forEach(out.chunks(), (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                if (parents[vertex] != largest) {
                    linkRow(parents, vertex, out);
                    linkRow(parents, vertex, graph.in());
                }
            }
        });
        flatten(parents, job);
        return parents;
    }

    private static void linkRow(int[] parents, int vertex, Csr rows) {
        for (int position = rows.begin(vertex), end = rows.end(vertex); position < end; position++) {
            link(parents, vertex, rows.neighbour(position));
        }
    }

    private static void link(int[] parents, int a, int b) {
        int one = parents[a];
        int other = parents[b];
        while (one != other) {
            one = root(parents, one);
            other = root(parents, other);
            int high = Math.max(one, other);
            if (one != other && PARENTS.compareAndSet(parents, high, high, Math.min(one, other))) {
                return;
            }
        }
    }

    /** Halves the path on the way. Only a root is ever swapped, so a racing write here still names an ancestor. */
    private static int root(int[] parents, int vertex) {
        int at = vertex;
        for (int parent = parents[at]; parent != at; parent = parents[at]) {
            int grandparent = parents[parent];
            if (grandparent != parent) {
                parents[at] = grandparent;
            }
            at = grandparent;
        }
        return at;
    }

    /** Points every vertex at its root. A parent precedes its child and chunks begin in order, so the ways are short. */
    private static void flatten(int[] parents, Job job) {
        job.forEach(parents.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                int root = parents[parents[vertex]];
                while (parents[root] != root) {
                    root = parents[root];
                }
                parents[vertex] = root;
            }
        });
    }

    /** The root that most of an even sample of the vertices have. */
    private static int commonest(int[] parents) {
        int[] sample = new int[Math.min(SAMPLES, parents.length)];
        Arrays.setAll(sample, i -> parents[(int) ((long) i * parents.length / sample.length)]);
        Arrays.sort(sample);
        int best = -1;
        int bestRun = 0;
        for (int i = 0, run = 0; i < sample.length; i++) {
            run = i > 0 && sample[i] == sample[i - 1] ? run + 1 : 1;
            if (run > bestRun) {
                best = sample[i];
                bestRun = run;
            }
        }
        return best;
    }
}
