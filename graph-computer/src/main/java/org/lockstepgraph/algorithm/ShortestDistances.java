package org.lockstepgraph.algorithm;

import static org.lockstepgraph.analytics.Procedure.DIRECTION;
import static org.lockstepgraph.analytics.Procedure.NEEDED_WEIGHT;
import static org.lockstepgraph.analytics.Procedure.SOURCE;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.DoubleArray;
import org.lockstepgraph.analytics.Edges;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.analytics.Weights;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.parallel.Job;

/**
 * Weighted distances from one source, by delta-stepping (Meyer and Sanders, 2003).
 *
 * <p>Vertices wait in buckets of distance, and those of the nearest bucket are expanded together, again and again until
 * it stays empty. A distance only ever falls, to the least sum that any path gives, so scheduling cannot change a bit of
 * the answer. Eight bytes a vertex, and eight for each time that one waits. Long paths gain nothing from threads.
 */
public final class ShortestDistances {
    static final Procedure PROCEDURE = new BuiltIn(
            Signature.of(
                    "sssp",
                    "The least total weight from a source to each vertex that it reaches.",
                    SOURCE,
                    NEEDED_WEIGHT,
                    DIRECTION),
            ShortestDistances::bytes,
            (graph, arguments, job) -> Result.distances(from(graph, graph.vertex(arguments.get(SOURCE)), job)));

    private static final int SAMPLES = 1024;
    private static final int VERTICES_A_TASK = 64;
    private static final int TASKS_A_ROUND = 16;
    private static final int OFFERS = 1024;

    private final Edges out;
    private final Weights weights;
    private final DoubleArray distances;
    private final double bucketsAUnit;
    private final Worker[] workers;

    private ShortestDistances(ArrayGraph graph, Job job) {
        out = graph.out();
        weights = out.weights(job);
        distances = DoubleArray.filled(graph.vertexCount(), Double.POSITIVE_INFINITY);
        bucketsAUnit = 1 / bucketWidth();
        workers = new Worker[job.workers()];
        Arrays.setAll(workers, unused -> new Worker());
    }

    /** Each vertex's distance, which is infinite where the source does not reach it. */
    public static double[] from(ArrayGraph graph, int source, Job job) {
        job.requireMemory(bytes(Size.of(graph, job)));
        return new ShortestDistances(graph, job).run(source, job);
    }

    private double[] run(int source, Job job) {
        job.stage("shortest distances", 0);
        distances.set(source, 0);
        var frontier = LongArrayList.of(entry(source, 0));
        while (!frontier.isEmpty()) {
            long[] entries = frontier.elements();
            int size = frontier.size();
            int each = Math.max(1, Math.min(VERTICES_A_TASK, size / TASKS_A_ROUND));
            job.forEachTask(
                    (size + each - 1) / each,
                    (worker, task) -> workers[worker].expand(entries, task * each, Math.min(size, (task + 1) * each)));
            job.advance(size);
            frontier.clear();
            takeNearest(frontier);
        }
        return distances.array();
    }

    private void takeNearest(LongArrayList frontier) {
        long nearest = Long.MAX_VALUE;
        for (Worker worker : workers) {
            nearest = Math.min(nearest, worker.buckets.nearest());
        }
        for (Worker worker : workers) {
            worker.buckets.take(nearest, frontier);
        }
    }

    /**
     * A vertex below a hash of the distance at which it began to wait. If it has come nearer since, a later entry stands
     * for it. Where the two hashes are equal it is expanded twice, which does no harm.
     */
    private static long entry(int vertex, double distance) {
        return ((long) Double.hashCode(distance) << Integer.SIZE) | vertex;
    }

    /**
     * A typical weight over the degree that an edge typically leads to, so that few edges begin and end in one bucket.
     * Medians, because one huge weight must not put all vertices in the first. Below the least weight nothing is gained.
     */
    private double bucketWidth() {
        int count = Math.min(SAMPLES, out.size());
        int[] positions = new int[count];
        Arrays.setAll(positions, i -> (int) ((long) i * out.size() / count));
        double[] positive = Arrays.stream(positions)
                .mapToDouble(weights::get)
                .filter(weight -> weight > 0)
                .sorted()
                .toArray();
        int[] degrees = Arrays.stream(positions)
                .map(at -> out.degree(out.neighbour(at)))
                .sorted()
                .toArray();
        return positive.length == 0
                ? 1
                : Math.max(positive[0], positive[positive.length / 2] / Math.max(1, degrees[count / 2]));
    }

    private static long bytes(Size size) {
        return 8 * size.vertices() + 16 * Math.min(size.edges(), 4 * size.vertices());
    }

    /**
     * Expands vertices in stages: their rows' bounds, then their edges, then the distances there. The reads of one stage
     * do not wait for each other, so their cache misses overlap.
     */
    private final class Worker {
        final Buckets buckets = new Buckets();

        private final int[] begins = new int[VERTICES_A_TASK];
        private final int[] ends = new int[VERTICES_A_TASK];
        private final double[] bases = new double[VERTICES_A_TASK];
        private final int[] targets = new int[OFFERS];
        private final double[] offers = new double[OFFERS];

        void expand(long[] entries, int from, int to) {
            for (int i = 0; i < to - from; i++) {
                int vertex = (int) entries[from + i];
                begins[i] = out.begin(vertex);
                ends[i] = out.end(vertex);
                bases[i] = distances.get(vertex);
            }
            int size = 0;
            for (int i = 0; i < to - from; i++) {
                if (entries[from + i] == entry((int) entries[from + i], bases[i])) {
                    size = offer(begins[i], ends[i], bases[i], size);
                }
            }
            settle(size);
        }

        /** Adds a row's offers to so many that are pending, and returns how many are pending then. */
        private int offer(int begin, int end, double base, int pending) {
            int size = pending;
            for (int at = begin; at < end; ) {
                int count = Math.min(end - at, OFFERS - size);
                for (int i = 0; i < count; i++) {
                    targets[size + i] = out.neighbour(at + i);
                    offers[size + i] = base + weights.get(at + i);
                }
                at += count;
                size += count;
                if (size == OFFERS) {
                    settle(size);
                    size = 0;
                }
            }
            return size;
        }

        private void settle(int size) {
            for (int first = 0; first < size; first += Long.SIZE) {
                long nearer = 0;
                for (int i = Math.min(size, first + Long.SIZE) - 1; i >= first; i--) {
                    nearer = 2 * nearer + (Double.doubleToRawLongBits(offers[i] - distances.get(targets[i])) >>> 63);
                }
                for (; nearer != 0; nearer &= nearer - 1) {
                    int i = first + Long.numberOfTrailingZeros(nearer);
                    if (distances.min(targets[i], offers[i])) {
                        buckets.add((long) (offers[i] * bucketsAUnit), entry(targets[i], offers[i]));
                    }
                }
            }
        }
    }
}
