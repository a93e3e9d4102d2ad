package org.lockstepgraph.analytics;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;
import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.Prefetch;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Touching;

/**
 * The vertices that a search has visited, and the step from a frontier to those it has not. Where it does not matter
 * along which edge a vertex is reached, this is several times as fast as {@link ArrayGraph#edgeMap}: it works on bitmaps,
 * which stay in the cache. It takes a bit a vertex, and another for each worker.
 *
 * <p>A small frontier pushes along its edges, and a large one is pulled from by the vertices that are left (Beamer et al.,
 * SC 2012). An instance serves the one job that it was made for.
 */
public final class Visited {
    /** Up to this many edges, or one for so many vertices, are not worth a second worker, nor a pass over a bitmap. */
    private static final int FEW_EDGES = 2048;

    private static final int VERTICES_A_FEW_EDGE = 256;

    /** Pulling for a vertex costs about as much as pushing along this many edges. */
    private static final int PUSHES_A_PULL = 10;

    /** A pull may read every edge, so it takes a frontier with at least one in this many. */
    private static final int PULL_SHARE = 64;

    private static final int SAMPLES = 1024;

    @FunctionalInterface
    private interface Finder {
        void find(long[] found, int fromWord, int toWord);
    }

    private final ArrayGraph graph;
    private final Csr out;
    private final Job job;
    private final long[] seen;
    private final Chunks words;

    /** By worker, the vertices that it has ever pushed to, which spares the workers writing to the same words. */
    private final long[][] marks;

    /** Begins with these vertices visited. */
    public Visited(ArrayGraph graph, VertexSubset first, Job job) {
        this.graph = graph;
        this.job = job;
        out = graph.out().rows();
        first.requireOf(graph);
        seen = first.bits().clone();
        words = Bits.chunks(seen);
        marks = new long[job.workers()][0];
    }

    /**
     * Visits the frontier's neighbours that are new, and returns them. The action is called once for each, in parallel;
     * one that takes long should call {@link Job#checkCancelled}.
     */
    public VertexSubset expand(VertexSubset frontier, IntConsumer action) {
        frontier.requireOf(graph);
        if (!frontier.outweighs(Math.max(FEW_EDGES, graph.vertexCount() / VERTICES_A_FEW_EDGE), graph.out())) {
            return pushAlone(frontier.toArray(), action);
        }
        long[] bits = frontier.bits();
        long edges = edgesOf(bits, frontier.size());
        if (edges > out.edgeCount() / PULL_SHARE) {
            Csr in = graph.in().rows();
            if (edges > (long) PUSHES_A_PULL * unseenAmong(in.notEmpty())) {
                return visit((found, from, to) -> Touching.find(in, bits, seen, found, from, to), action);
            }
        }
        job.forEachPart(words.count(), (worker, task) -> push(bits, task, worker));
        return visit(this::newlyMarked, action);
    }

    private VertexSubset pushAlone(int[] frontier, IntConsumer action) {
        job.checkCancelled();
        var next = new IntArrayList();
        out.readAhead(frontier, 0, frontier.length);
        for (int from : frontier) {
            for (int at = out.begin(from), end = out.end(from); at < end; at++) {
                int to = out.neighbour(at);
                if (!Bits.get(seen, to)) {
                    Bits.set(seen, to);
                    action.accept(to);
                    next.add(to);
                }
            }
        }
        return VertexSubset.of(graph, next.toIntArray());
    }

    /** About how many edges a frontier has, from some of its words. */
    private long edgesOf(long[] frontier, int size) {
        int stride = size / SAMPLES + 1;
        long edges = 0;
        for (int word = 0; word < frontier.length; word += stride) {
            for (long rest = frontier[word]; rest != 0; rest &= rest - 1) {
                edges += out.degree((word << 6) + Long.numberOfTrailingZeros(rest));
            }
        }
        return edges * stride;
    }

    private int unseenAmong(long[] vertices) {
        int count = 0;
        for (int word = 0; word < seen.length; word++) {
            count += Long.bitCount(vertices[word] & ~seen[word]);
        }
        return count;
    }

    private void push(long[] frontier, int task, int worker) {
        int[] batch = new int[Prefetch.BATCH + Long.SIZE];
        int count = 0;
        for (int word = words.from(task), end = words.to(task); word < end; word++) {
            for (long rest = frontier[word]; rest != 0; rest &= rest - 1) {
                batch[count++] = (word << 6) + Long.numberOfTrailingZeros(rest);
            }
            if (count >= Prefetch.BATCH || (count > 0 && word == end - 1)) {
                if (marks[worker].length == 0) {
                    marks[worker] = new long[seen.length];
                }
                out.markNeighbours(batch, count, marks[worker]);
                count = 0;
            }
        }
    }

    private void newlyMarked(long[] found, int from, int to) {
        for (long[] ofWorker : marks) {
            for (int word = from, end = Math.min(to, ofWorker.length); word < end; word++) {
                found[word] |= ofWorker[word] & ~seen[word];
            }
        }
    }

    /** Each word is one task's, and mostly the same worker's in every step, so what the action writes stays in its cache. */
    private VertexSubset visit(Finder finder, IntConsumer action) {
        long[] next = new long[seen.length];
        job.forEachPart(words.count(), (worker, task) -> {
            int end = words.to(task);
            finder.find(next, words.from(task), end);
            for (int word = words.from(task); word < end; word++) {
                seen[word] |= next[word];
                for (long rest = next[word]; rest != 0; rest &= rest - 1) {
                    action.accept((word << 6) + Long.numberOfTrailingZeros(rest));
                }
            }
        });
        return VertexSubset.dense(graph.vertexCount(), next);
    }
}
