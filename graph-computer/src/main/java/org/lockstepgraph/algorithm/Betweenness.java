package org.lockstepgraph.algorithm;

import static org.lockstepgraph.analytics.Procedure.DIRECTION;
import static org.lockstepgraph.analytics.Procedure.SEED;
import static org.lockstepgraph.analytics.Procedure.WEIGHT;

import java.util.Arrays;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.parallel.Job;

/**
 * Betweenness centrality: for each vertex, the sum over pairs of other vertices of the share of their shortest paths that
 * pass through it. Paths are sequences of vertices, so parallel edges count once; weights are lengths, and above 0.
 *
 * <p>Each source costs a search and a pass back over what it reached (Brandes, 2001), and each worker takes its own
 * sources. A sample of sources gives an unbiased estimate (Brandes and Pich, 2007).
 *
 * @param normalized whether to divide by the number of pairs. If not, an undirected graph's pairs count once.
 */
public record Betweenness(boolean normalized) {
    private static final Parameter<Boolean> NORMALIZED = Parameter.withDefault(
            "normalized", ValueType.BOOLEAN, true, "Divide by the number of pairs of other vertices.");

    static final Procedure PROCEDURE = new BuiltIn(
            Signature.of(
                    "betweenness",
                    "The share of the shortest paths between other vertices that pass through each vertex.",
                    NORMALIZED,
                    Sources.SAMPLES,
                    SEED,
                    WEIGHT,
                    DIRECTION),
            Betweenness::bytes,
            Betweenness::call);

    /**
     * From every source.
     *
     * @throws IllegalArgumentException if that would take more than an hour
     */
    public double[] exact(ArrayGraph graph, Job job) {
        job.requireMemory(bytes(Size.of(graph, job)));
        return from(Sources.all(graph, "betweenness", 1, job), graph, job);
    }

    /** An estimate from random sources. With as many as there are vertices it is exact, however long that takes. */
    public double[] sampled(ArrayGraph graph, int samples, long seed, Job job) {
        job.requireMemory(bytes(Size.of(graph, job)));
        return from(Sources.sample(graph, samples, seed), graph, job);
    }

    private double[] from(Sources sources, ArrayGraph graph, Job job) {
        int count = graph.vertexCount();
        Links links = Links.distinct(graph.out(), count, graph.isWeighted(), job);
        requirePositive(links, graph);
        job.stage("betweenness", sources.size());
        double[] sums = sources.sum(count, 1, () -> new Dependencies(links, job), job);
        double scale = normalized ? 1.0 / Math.max(1, count - 2) : graph.orientation() == Orientation.BOTH ? 0.5 : 1;
        Arrays.setAll(sums, vertex -> {
            double sampled = Math.max(1, sources.besides(vertex));
            return normalized
                    ? scale * sums[vertex] / sampled
                    : scale * sums[vertex] * (Math.max(1, count - 1) / sampled);
        });
        return sums;
    }

    private static Result call(ArrayGraph graph, Arguments arguments, Job job) {
        var algorithm = new Betweenness(arguments.get(NORMALIZED));
        return Result.scores(arguments
                .find(Sources.SAMPLES)
                .map(samples -> algorithm.sampled(graph, samples, arguments.get(SEED), job))
                .orElseGet(() -> algorithm.exact(graph, job)));
    }

    private static long bytes(Size size) {
        return Links.bytes(size)
                + Sources.bytes(size, 1)
                + PathCounter.bytes(size)
                + 8 * size.vertices() * size.workers();
    }

    private static void requirePositive(Links links, ArrayGraph graph) {
        for (int vertex = 0; graph.isWeighted() && vertex < links.vertexCount(); vertex++) {
            for (int at = links.begin(vertex); at < links.end(vertex); at++) {
                if (links.weight(at) == 0) {
                    throw new IllegalArgumentException("An edge between " + graph.id(vertex) + " and "
                            + graph.id(links.neighbour(at))
                            + " weighs 0, but betweenness needs weights above 0 to count shortest paths.");
                }
            }
        }
    }

    /** Adds how much a source depends on each vertex to reach the others. */
    private static final class Dependencies implements Sources.Search {
        private final Links links;
        private final Job job;
        private final PathCounter counter;

        /** What each shortest path to a vertex is worth to those before it; 0 until that is known. */
        private final double[] worth;

        Dependencies(Links links, Job job) {
            this.links = links;
            this.job = job;
            counter = new PathCounter(links, job);
            worth = new double[links.vertexCount()];
        }

        @Override
        public void addTo(double[] sums, int[] sources) {
            int reached = counter.from(sources[0]);
            for (int nth = reached - 1; nth > 0; nth--) {
                job.checkCancelled();
                int vertex = counter.nearest(nth);
                double paths = counter.paths(vertex);
                if (Double.isInfinite(paths)) {
                    throw new IllegalArgumentException(
                            "Two vertices have over 10^600 shortest paths between them, which betweenness cannot count.");
                }
                double dependency = paths * worthBeyond(vertex);
                sums[vertex] += dependency;
                worth[vertex] = (1 + dependency) / paths;
            }
            for (int nth = 1; nth < reached; nth++) {
                worth[counter.nearest(nth)] = 0;
            }
        }

        private double worthBeyond(int vertex) {
            double distance = counter.distance(vertex);
            double sum = 0;
            for (int at = links.begin(vertex), end = links.end(vertex); at < end; at++) {
                if (distance + links.weight(at) == counter.distance(links.neighbour(at))) {
                    sum += worth[links.neighbour(at)];
                }
            }
            return sum;
        }
    }
}
