package org.lockstepgraph.analytics;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.lockstepgraph.analytics.ArrayGraph.EdgeUpdate;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Csr;

/** One call of {@link ArrayGraph#edgeMap}, in whichever of three ways suits the size of the frontier. */
record EdgeMap(ArrayGraph graph, IntPredicate wanted, EdgeUpdate update, Job job) {
    /** A frontier is pulled from once it has one in this many of the edges to wanted vertices (Beamer et al., SC 2012). */
    private static final int PULL_SHARE = 20;

    /** A pull also asks about every vertex, and this many answers cost as much as one push. */
    private static final int TESTS_A_PUSH = 40;

    private static final int SAMPLES = 64;

    /** So few of a word's vertices read the rest of their rows one after the other. */
    private static final int STRAGGLERS = 4;

    /** Up to this many edges are not worth a second worker, nor a bitmap of the whole graph. */
    private static final int EDGES_A_TASK = 2048;

    VertexSubset from(VertexSubset frontier) {
        frontier.requireOf(graph);
        Edges out = graph.out();
        if (!frontier.outweighs(EDGES_A_TASK, out)) {
            return pushAlone(frontier.toArray());
        }
        long tests = graph.vertexCount() / TESTS_A_PUSH;
        return frontier.outweighs(tests, out) && frontier.outweighs(tests + wantedEdges() / PULL_SHARE, out)
                ? pull(frontier.bits())
                : push(frontier.toArray());
    }

    /** About how many edges lead to a wanted vertex. */
    private long wantedEdges() {
        Edges out = graph.out();
        long found = 0;
        for (long i = 0; i < SAMPLES && out.size() > 0; i++) {
            found += wanted.test(out.neighbour((int) (i * out.size() / SAMPLES))) ? 1 : 0;
        }
        return found * out.size() / SAMPLES;
    }

    private VertexSubset pushAlone(int[] frontier) {
        job.checkCancelled();
        Edges out = graph.out();
        Weights weights = out.weights(job);
        var next = new IntArrayList();
        for (int from : frontier) {
            for (int at = out.begin(from), end = out.end(from); at < end; at++) {
                int to = out.neighbour(at);
                if (wanted.test(to) && update.apply(from, to, weights.get(at))) {
                    next.add(to);
                }
            }
        }
        return VertexSubset.of(graph, next.toIntArray());
    }

    /** The frontier's edges are laid end to end and cut into equal tasks, so workers share a hub. */
    private VertexSubset push(int[] frontier) {
        Edges out = graph.out();
        Weights weights = out.weights(job);
        int[] sources = Arrays.stream(frontier).filter(v -> out.degree(v) > 0).toArray();
        int[] before = new int[sources.length + 1];
        for (int i = 0; i < sources.length; i++) {
            before[i + 1] = before[i] + out.degree(sources[i]);
        }
        int edges = before[sources.length];
        int[][] found = new int[(edges + EDGES_A_TASK - 1) / EDGES_A_TASK][];
        job.forEachPart(found.length, (worker, task) -> {
            var next = new IntArrayList();
            int first = task * EDGES_A_TASK;
            int last = Math.min(edges, first + EDGES_A_TASK);
            int firstRow = rowOf(first, before);
            int endRow = rowOf(last - 1, before) + 1;
            out.rows().readAhead(sources, firstRow, endRow);
            for (int i = firstRow; i < endRow; i++) {
                int from = sources[i];
                int shift = out.begin(from) - before[i];
                int end = shift + Math.min(last, before[i + 1]);
                for (int at = shift + Math.max(first, before[i]); at < end; at++) {
                    int to = out.neighbour(at);
                    if (wanted.test(to) && update.apply(from, to, weights.get(at))) {
                        next.add(to);
                    }
                }
            }
            found[task] = next.toIntArray();
        });
        // One thread sets the bits sooner than several could, with atomic writes to the same words.
        long[] next = Bits.create(graph.vertexCount());
        for (int[] vertices : found) {
            for (int vertex : vertices) {
                Bits.set(next, vertex);
            }
        }
        return VertexSubset.dense(graph.vertexCount(), next);
    }

    private static int rowOf(int edge, int[] before) {
        int place = Arrays.binarySearch(before, edge);
        return place >= 0 ? place : -place - 2;
    }

    private VertexSubset pull(long[] frontier) {
        Csr in = graph.in().rows();
        Weights weights = graph.in().weights(job);
        long[] reachable = in.notEmpty();
        long[] next = new long[frontier.length];
        job.forEach(Bits.chunks(next), (from, to) -> {
            for (int word = from; word < to; word++) {
                next[word] = pullAbreast(word << 6, wantedOf(word << 6, reachable[word]), frontier, in, weights);
            }
        });
        return VertexSubset.dense(graph.vertexCount(), next);
    }

    /** Apart from the pulling, so that the test needs no branch, which would be mispredicted. */
    private long wantedOf(int first, long candidates) {
        long chosen = 0;
        for (long rest = candidates; rest != 0; rest &= rest - 1) {
            int bit = Long.numberOfTrailingZeros(rest);
            chosen |= (wanted.test(first + bit) ? 1L : 0L) << bit;
        }
        return chosen;
    }

    /**
     * Every candidate's first edge, then every second, and so on. The rows' cache misses overlap, and a branch is
     * mispredicted once a turn, not once a vertex.
     */
    private long pullAbreast(int first, long candidates, long[] frontier, Csr in, Weights weights) {
        long updated = 0;
        long open = candidates;
        int nth = 0;
        for (; Long.bitCount(open) > STRAGGLERS; nth++) {
            long hits = 0;
            for (long rest = open; rest != 0; rest &= rest - 1) {
                int to = first + Long.numberOfTrailingZeros(rest);
                int at = in.begin(to) + nth;
                int from = in.neighbour(at);
                hits |= ((frontier[from >>> 6] >>> from) & 1) << to;
                open ^= (long) ((in.end(to) - at - 2) >>> 31) << to;
            }
            for (; hits != 0; hits &= hits - 1) {
                int to = first + Long.numberOfTrailingZeros(hits);
                int at = in.begin(to) + nth;
                updated |= (update.apply(in.neighbour(at), to, weights.get(at)) ? 1L : 0L) << to;
                open &= ~((wanted.test(to) ? 0L : 1L) << to);
            }
        }
        return updated | pullRest(first, open, nth, frontier, in, weights);
    }

    private long pullRest(int first, long candidates, int nth, long[] frontier, Csr in, Weights weights) {
        long updated = 0;
        for (long rest = candidates; rest != 0; rest &= rest - 1) {
            int to = first + Long.numberOfTrailingZeros(rest);
            for (int at = in.begin(to) + nth, end = in.end(to); at < end; at++) {
                int from = in.neighbour(at);
                if (Bits.get(frontier, from)) {
                    updated |= (update.apply(from, to, weights.get(at)) ? 1L : 0L) << to;
                    if (!wanted.test(to)) {
                        break;
                    }
                }
            }
        }
        return updated;
    }
}
