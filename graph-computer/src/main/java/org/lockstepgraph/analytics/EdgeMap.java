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
    /** A frontier with more than one edge in this many is pulled from (Beamer et al., SC 2012). */
    private static final int PULL_SHARE = 20;

    /** Up to this many edges are not worth a second worker, nor a bitmap of the whole graph. */
    private static final int EDGES_A_TASK = 2048;

    private static final int WORDS_A_TASK = 64;

    private enum Layout {
        NOT_EMPTY
    }

    VertexSubset from(VertexSubset frontier) {
        Edges out = graph.out();
        if (!frontier.outweighs(EDGES_A_TASK, out)) {
            return pushAlone(frontier.toArray());
        }
        return frontier.outweighs(((long) out.size() + graph.vertexCount()) / PULL_SHARE, out)
                ? pull(frontier.bits())
                : push(frontier.toArray());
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
        long[] next = Bits.create(graph.vertexCount());
        job.forEachTask((edges + EDGES_A_TASK - 1) / EDGES_A_TASK, (worker, task) -> {
            int first = task * EDGES_A_TASK;
            int last = Math.min(edges, first + EDGES_A_TASK);
            int found = Arrays.binarySearch(before, first);
            for (int i = found >= 0 ? found : -found - 2; before[i] < last; i++) {
                int from = sources[i];
                int shift = out.begin(from) - before[i];
                int end = shift + Math.min(last, before[i + 1]);
                for (int at = shift + Math.max(first, before[i]); at < end; at++) {
                    int to = out.neighbour(at);
                    if (wanted.test(to) && update.apply(from, to, weights.get(at))) {
                        Bits.setAtomically(next, to);
                    }
                }
            }
        });
        return VertexSubset.dense(graph.vertexCount(), next);
    }

    private VertexSubset pull(long[] frontier) {
        Csr in = graph.in().rows();
        Weights weights = graph.in().weights(job);
        long[] reachable = in.layout(
                Layout.NOT_EMPTY,
                long[].class,
                () -> graph.vertices().filter(v -> in.degree(v) > 0, job).bits());
        long[] next = new long[frontier.length];
        job.forEachTask((next.length + WORDS_A_TASK - 1) / WORDS_A_TASK, (worker, task) -> {
            for (int word = task * WORDS_A_TASK, end = Math.min(next.length, word + WORDS_A_TASK); word < end; word++) {
                long candidates = wantedOf(word << 6, reachable[word]);
                long quick = firstIsIn(frontier, word << 6, candidates, in);
                next[word] = pullWord(word << 6, quick, frontier, in, weights)
                        | pullWord(word << 6, candidates & ~quick, frontier, in, weights);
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

    /** Those whose first edge comes from the frontier. Asking all at once lets their rows' cache misses overlap. */
    private static long firstIsIn(long[] frontier, int first, long candidates, Csr in) {
        long chosen = 0;
        for (long rest = candidates; rest != 0; rest &= rest - 1) {
            int bit = Long.numberOfTrailingZeros(rest);
            int from = in.neighbour(in.begin(first + bit));
            chosen |= ((frontier[from >>> 6] >>> from) & 1) << bit;
        }
        return chosen;
    }

    private long pullWord(int first, long candidates, long[] frontier, Csr in, Weights weights) {
        long updated = 0;
        for (long rest = candidates; rest != 0; rest &= rest - 1) {
            int to = first + Long.numberOfTrailingZeros(rest);
            for (int at = in.begin(to), end = in.end(to); at < end; at++) {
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
