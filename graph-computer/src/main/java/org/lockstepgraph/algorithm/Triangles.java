package org.lockstepgraph.algorithm;

import static org.lockstepgraph.analytics.Procedure.DIRECTION;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Job;

/**
 * Triangles at each vertex, and the local clustering coefficient. Loops and repeated edges count for nothing.
 *
 * <p>Each triangle is found once, from its corner of least degree (Chiba and Nishizeki, 1985): that vertex marks its
 * {@link HigherNeighbours}, and looks for marks among theirs. At most m^1.5 steps for m edges. Eight bytes an edge and
 * twenty a vertex, and nine more a vertex for each worker.
 */
public final class Triangles {
    static final Procedure COUNT = new BuiltIn(
            Signature.of("triangleCount", "The number of triangles at each vertex, in the simple undirected graph."),
            Triangles::bytes,
            (graph, arguments, job) -> {
                long[] counts = count(graph, job);
                return Result.scores(counts)
                        .withFact("triangles", Arrays.stream(counts).sum() / 3);
            });

    static final Procedure CLUSTERING = new BuiltIn(
            Signature.of(
                    "lcc", "The share of the possible edges between each vertex's neighbours that exist.", DIRECTION),
            Triangles::bytes,
            (graph, arguments, job) -> Result.scores(clustering(graph, job)));

    private final HigherNeighbours higher;
    private final Finder[] finders;

    private Triangles(ArrayGraph graph, boolean directed, Job job) {
        job.requireMemory(bytes(Size.of(graph.oriented(Orientation.OUT, job), job)));
        higher = new HigherNeighbours(graph, directed, job);
        job.stage("triangles", graph.vertexCount());
        Chunks chunks = higher.chunks();
        var byWorker = new PerWorker<>(job, () -> new Finder(graph.vertexCount()));
        job.forEachTask(chunks.count(), (worker, chunk) -> {
            Finder finder = byWorker.get(worker);
            for (int vertex = chunks.from(chunk); vertex < chunks.to(chunk); vertex++) {
                job.checkCancelled();
                finder.findFrom(vertex);
            }
            job.advance(chunks.to(chunk) - chunks.from(chunk));
        });
        finders = IntStream.range(0, job.workers())
                .mapToObj(byWorker::peek)
                .filter(Objects::nonNull)
                .toArray(Finder[]::new);
    }

    /** The number of triangles that each vertex is a corner of, whatever the direction of their edges. */
    public static long[] count(ArrayGraph graph, Job job) {
        var found = new Triangles(graph, false, job);
        long[] counts = new long[graph.vertexCount()];
        job.forEach(counts.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                counts[vertex] = found.linksAround(vertex);
            }
        });
        return counts;
    }

    /**
     * For each vertex with n distinct neighbours, in or out, the directed edges between them over n(n - 1); 0 if n is
     * below 2. In an undirected graph every edge runs both ways.
     */
    public static double[] clustering(ArrayGraph graph, Job job) {
        boolean directed = graph.orientation() != Orientation.BOTH;
        var found = new Triangles(graph, directed, job);
        double[] coefficients = new double[graph.vertexCount()];
        job.forEach(coefficients.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                double n = found.higher.allNeighbours(vertex);
                coefficients[vertex] = n < 2 ? 0 : (directed ? 1.0 : 2.0) * found.linksAround(vertex) / (n * (n - 1));
            }
        });
        return coefficients;
    }

    /** The links between two of a vertex's neighbours; a mutual one counts twice. */
    private long linksAround(int vertex) {
        long links = 0;
        for (Finder finder : finders) {
            links += finder.credits[higher.rank(vertex)];
        }
        return links;
    }

    private static long bytes(Size size) {
        return (20 + 9L * size.workers()) * size.vertices() + 8 * size.edges();
    }

    /** One worker's counts. Shared ones would pass the hubs' cache lines from core to core. */
    private final class Finder {
        /** The links between the present vertex and each of its higher neighbours: 1 or 2. Otherwise 0. */
        private final byte[] marks;

        /** By rank, its part of {@link #linksAround}. */
        private final long[] credits;

        @SuppressWarnings("UnusedVariable") // Storing it keeps the compiler from dropping the reads.
        private int fetched;

        Finder(int vertexCount) {
            marks = new byte[vertexCount];
            credits = new long[vertexCount];
        }

        void findFrom(int low) {
            int begin = higher.begin(low);
            int end = higher.end(low);
            for (int at = begin; at < end; at++) {
                marks[HigherNeighbours.vertex(higher.entry(at))] = (byte) HigherNeighbours.links(higher.entry(at));
            }
            fetched += higher.prefetchRowsOf(low);
            long own = 0;
            for (int at = begin; at < end; at++) {
                own += closeThrough(HigherNeighbours.vertex(higher.entry(at)));
            }
            for (int at = begin; at < end; at++) {
                marks[HigherNeighbours.vertex(higher.entry(at))] = 0;
            }
            credits[low] += own;
        }

        /** Credits each corner of the triangles through this one with the side opposite, and returns the lowest's. */
        private int closeThrough(int middle) {
            int forLow = 0;
            int forMiddle = 0;
            int forHigh = marks[middle];
            for (int first = higher.begin(middle), end = higher.end(middle); first < end; first += Long.SIZE) {
                for (long hits = marked(first, Math.min(Long.SIZE, end - first)); hits != 0; hits &= hits - 1) {
                    int entry = higher.entry(first + Long.numberOfTrailingZeros(hits));
                    int high = HigherNeighbours.vertex(entry);
                    forLow += HigherNeighbours.links(entry);
                    forMiddle += marks[high];
                    credits[high] += forHigh;
                }
            }
            if (forMiddle > 0) {
                credits[middle] += forMiddle;
            }
            return forLow;
        }

        /** A bit for each of some entries. Without a branch: near hubs, a mark is as likely as not. */
        private long marked(int first, int count) {
            long hits = 0;
            for (int i = 0; i < count; i++) {
                hits |= (-(long) marks[HigherNeighbours.vertex(higher.entry(first + i))] >>> 63) << i;
            }
            return hits;
        }
    }
}
