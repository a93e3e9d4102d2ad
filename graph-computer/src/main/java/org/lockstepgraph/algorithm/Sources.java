package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Edges;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.parallel.Job;

/** The vertices from which a centrality searches: all of them, or a sample. */
final class Sources {
    /** One worker's searches. */
    @FunctionalInterface
    interface Search {
        /** Searches from these vertices, and adds what it finds to the sums. */
        void addTo(double[] sums, int[] sources);
    }

    static final Parameter<Integer> SAMPLES = Parameter.optional(
            "samples",
            ValueType.intFrom(1, Integer.MAX_VALUE),
            "Estimate from so many random sources. As many as there are vertices is exact, however long it takes.");

    private static final int MAX_BLOCKS = 256;
    /** Trial searches end at this number, or once they have read as much as so many passes over the graph. */
    private static final int MAX_TRIALS = 10_000;

    private static final int TRIAL_PASSES = 4;

    /** What a search pays for a vertex or an edge, roughly, on a graph that outgrows the cache. */
    private static final double NANOS_A_STEP = 10;

    private static final double NANOS_A_WEIGHTED_STEP = 30;

    private final int[] vertices;
    private final boolean[] chosen;

    private Sources(int[] vertices, int vertexCount) {
        this.vertices = vertices;
        chosen = new boolean[vertexCount];
        for (int vertex : vertices) {
            chosen[vertex] = true;
        }
    }

    /** Drawn without replacement from the vertices in the order of their ids, so alike however the graph was loaded. */
    static Sources sample(ArrayGraph graph, int samples, long seed) {
        if (samples < 1) {
            throw new IllegalArgumentException("There must be at least one sample, but there are " + samples + ".");
        }
        int count = graph.vertexCount();
        if (samples >= count) {
            return new Sources(IntStream.range(0, count).toArray(), count);
        }
        int[] byId = graph.verticesById();
        var random = new SplittableRandom(seed);
        for (int i = 0; i < samples; i++) {
            IntArrays.swap(byId, i, random.nextInt(i, count));
        }
        return new Sources(Arrays.copyOf(byId, samples), count);
    }

    /** Every vertex, unless that would take hours. Trials tell, since a large graph of small components is quick. */
    static Sources all(ArrayGraph graph, String centrality, int batch, Job job) {
        int count = graph.vertexCount();
        double hoursAStep = Hours.of(count * (graph.isWeighted() ? NANOS_A_WEIGHTED_STEP : NANOS_A_STEP), job);
        if (hoursAStep * ((double) count + graph.out().size()) > 1) {
            Hours.refuseOverOne(
                    hoursAStep * meanSteps(graph, batch, job),
                    "Exact " + centrality,
                    graph,
                    "Use the sampled form, with 'samples' of 1000, say, and a 'seed'. To run it exactly all the same,"
                            + " give 'samples' of " + count + ".");
        }
        return sample(graph, Integer.MAX_VALUE, 0);
    }

    /** What the sources and their sums take, for so many sums a vertex. */
    static long bytes(Size size, int sums) {
        return (13 + 8L * sums * (size.workers() + 1)) * size.vertices();
    }

    int size() {
        return vertices.length;
    }

    /** The number of sources that are not this vertex. */
    int besides(int vertex) {
        return vertices.length - (chosen[vertex] ? 1 : 0);
    }

    /**
     * Adds up the searches from all the sources, in batches. The batches are dealt into blocks, each block is summed by
     * itself, and the blocks are added in order, so the sums are the same to the last bit for any number of workers.
     */
    double[] sum(int length, int batch, Supplier<Search> searches, Job job) {
        int blocks = (int) Math.min(MAX_BLOCKS, ((long) size() + batch - 1) / batch);
        var scratch = new PerWorker<>(job, searches);
        double[] sums = new double[length];
        double[][] parts = new double[Math.min(job.workers(), blocks)][length];
        for (int done = 0; done < blocks; done += parts.length) {
            long firstBlock = done;
            job.forEachTask(Math.min(parts.length, blocks - done), (worker, lane) -> {
                for (long from = (firstBlock + lane) * batch; from < size(); from += (long) blocks * batch) {
                    job.checkCancelled();
                    int[] sources = Arrays.copyOfRange(vertices, (int) from, (int) Math.min(size(), from + batch));
                    scratch.get(worker).addTo(parts[lane], sources);
                    job.advance(sources.length);
                }
            });
            job.forEach(length, (from, to) -> {
                for (double[] part : parts) {
                    for (int i = from; i < to; i++) {
                        sums[i] += part[i];
                        part[i] = 0;
                    }
                }
            });
        }
        return sums;
    }

    /**
     * The vertices and edges that a search reads, on average. Short trials are cheap, and it takes many of them to come upon
     * a large component among far more vertices that are alone, as an edge label leaves them. Searches that run in a
     * batch share a step when they come to a vertex at the same depth.
     */
    private static double meanSteps(ArrayGraph graph, int batch, Job job) {
        Edges out = graph.out();
        int[] sources = sample(graph, MAX_TRIALS, 0).vertices;
        int[] lastTrial = new int[graph.vertexCount()];
        int[] queue = new int[graph.vertexCount()];
        long allowance = TRIAL_PASSES * ((long) queue.length + out.size());
        double total = 0;
        int trial = 0;
        while (trial < sources.length && allowance > 0) {
            queue[0] = sources[trial++];
            lastTrial[queue[0]] = trial;
            long steps = 0;
            int levels = 0;
            for (int next = 0, size = 1; next < size; levels++) {
                for (int levelEnd = size; next < levelEnd; next++) {
                    job.checkCancelled();
                    steps += 1 + out.degree(queue[next]);
                    for (int at = out.begin(queue[next]), end = out.end(queue[next]); at < end; at++) {
                        if (lastTrial[out.neighbour(at)] != trial) {
                            lastTrial[out.neighbour(at)] = trial;
                            queue[size++] = out.neighbour(at);
                        }
                    }
                }
            }
            allowance -= steps;
            total += steps * Math.min(1, (double) levels / batch);
        }
        return total / trial;
    }
}
