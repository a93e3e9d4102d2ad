package org.lockstepgraph.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Adjacency;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.SnapshotBuilder;

/** Kernels against plain serial loops, on graphs large enough for several tiles, chunks and workers. */
class LargeGraphKernelsTest {
    private static final int VERTICES = 140_001;
    private static final WorkerPool POOL = new WorkerPool();

    @AfterAll
    static void close() {
        POOL.close();
    }

    /** A fifth of the edges lead to a few hubs. */
    private static Adjacency graph(int edges, Job job) {
        var random = new Random(edges);
        var builder = new SnapshotBuilder();
        for (long id = 0; id < VERTICES; id++) {
            builder.addVertex(id, "v");
        }
        for (int edge = 0; edge < edges; edge++) {
            builder.addEdge(
                    random.nextInt(VERTICES),
                    edge % 5 == 0 ? 1000 * random.nextInt(20) : random.nextInt(VERTICES),
                    "e");
        }
        return builder.build(job).topology().directed();
    }

    @Test
    void pageRankEqualsAPlainPushAndIsTheSameForAnyWorkers() {
        double[] first = null;
        for (int workers : new int[] {1, 2, 7}) {
            try (Job job = POOL.start("test", workers)) {
                Adjacency graph = graph(400_000, job);
                double[] ranks = new PageRank(0.85, 8, 0).run(graph, null, job).ranks();
                if (first == null) {
                    first = ranks;
                    assertThat(ranks).containsExactly(plainRanks(graph.out(), 8), within(1e-14));
                }
                assertThat(Arrays.equals(ranks, first)).isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 60_000, 110_000, 400_000})
    void weakComponentsEqualASearch(int edges) {
        try (Job job = POOL.start("test", 4)) {
            Adjacency graph = graph(edges, job);
            assertThat(Arrays.mismatch(WeakComponents.roots(graph, job), plainRoots(graph)))
                    .isEqualTo(-1);
        }
    }

    /**
     * So many random graphs side by side, with a path through the lowest vertices that ends in the first. The sweep from a
     * hub reaches neither the path, which holds the least vertex, nor the other parts.
     */
    @ParameterizedTest
    @CsvSource({"1, 0, true", "1, 5000, true", "3, 5000, false"})
    void weakComponentsReachPastTheGiant(int parts, int tail, boolean hasGiant) {
        var random = new Random(parts);
        var builder = new SnapshotBuilder();
        LongStream.range(0, VERTICES).forEach(id -> builder.addVertex(id, "v"));
        IntStream.range(0, tail).forEach(vertex -> builder.addEdge(vertex, vertex + 1, "e"));
        int partSize = (VERTICES - tail) / parts;
        for (int edge = 0; edge < 4 * VERTICES; edge++) {
            int first = tail + edge % parts * partSize;
            builder.addEdge(first + random.nextInt(partSize), first + random.nextInt(partSize), "e");
        }
        try (Job job = POOL.start("test", 3)) {
            Adjacency graph = builder.build(job).topology().directed();
            var giant = new Giant(graph.out(), graph.in());
            giant.seed();
            assertThat(giant.sweep(job) != null).isEqualTo(hasGiant);
            assertThat(Arrays.mismatch(WeakComponents.roots(graph, job), plainRoots(graph)))
                    .isEqualTo(-1);
        }
    }

    @Test
    void aSearchIsTheSameWithManyWorkers() {
        try (Job one = POOL.start("test", 1);
                Job many = POOL.start("test", 40)) {
            var random = new Random(1);
            int[] sources = random.ints(3 * VERTICES, 0, VERTICES).toArray();
            int[] targets = random.ints(sources.length, 0, VERTICES).toArray();
            ArrayGraph graph = ArrayGraph.of(VERTICES, sources, targets, one);
            int[] depths = BreadthFirst.depths(graph, sources[0], many);
            assertThat(Arrays.stream(depths).filter(depth -> depth > 0).count()).isGreaterThan(VERTICES / 2);
            assertThat(Arrays.mismatch(depths, BreadthFirst.depths(graph, sources[0], one)))
                    .isEqualTo(-1);
        }
    }

    /** Each of 16 parallel edges brings the hub nearer, by whole numbers that differ in a few bits. */
    @Test
    void aVertexThatCameNearerIsExpandedOnce() {
        int leaves = 1000;
        var list = new EdgeList(
                "hub",
                leaves + 2,
                IntStream.range(0, 16 + leaves)
                        .mapToObj(edge -> edge < 16
                                ? new EdgeList.Arc(0, 1, (1 << 20) + 15 - edge)
                                : new EdgeList.Arc(1, edge - 14, 1))
                        .toList());
        try (Job job = POOL.start("test", 2)) {
            assertThat(ShortestDistances.from(list.arrays(true, job), 0, job)).containsExactly(list.distances(0));
            assertThat(job.progress().done()).isEqualTo(16 + leaves);
        }
    }

    /** The source leads to some leaves and then to hubs, which all lead to the rest. Equal offers are not held back. */
    @Test
    void hubsOffersAreSpreadOverRounds() {
        int near = 500;
        int hubs = 250;
        int far = 20_000;
        int[] sources = new int[near + hubs * far];
        int[] targets = new int[sources.length];
        Arrays.setAll(sources, edge -> edge < near ? 0 : near - (edge - near) / far);
        Arrays.setAll(targets, edge -> 1 + (edge < near ? edge : near + (edge - near) % far));
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (Job job = POOL.start("test", 1)) {
            ArrayGraph graph = ArrayGraph.of(1 + near + far, sources, targets, job);
            long before = threads.getCurrentThreadAllocatedBytes();
            double[] distances = ShortestDistances.from(graph, 0, job);
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4L * sources.length);
            assertThat(job.progress().done()).isEqualTo(sources.length);
            assertThat(Arrays.copyOfRange(distances, 1 + near, distances.length))
                    .containsOnly(2);
        }
    }

    /** Workers hold back offers by their leading digits, in which these do not differ, or which a float cannot hold. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-300, 1e300, -0.0})
    void shortestDistancesTellCloseOffersApart(double scale) {
        var random = new Random(1);
        int size = 5_000;
        var list = new EdgeList(
                "close",
                size,
                Stream.generate(() -> new EdgeList.Arc(
                                random.nextInt(size), random.nextInt(size), scale * (1 + 1e-9 * random.nextInt(1000))))
                        .limit(100_000)
                        .toList());
        try (Job job = POOL.start("test", 3)) {
            assertThat(Bidder.remembers(size, list.arcs().size(), job.workers()))
                    .isTrue();
            assertThat(Arrays.mismatch(ShortestDistances.from(list.arrays(true, job), 0, job), list.distances(0)))
                    .isEqualTo(-1);
        }
    }

    /** The weights include zeros, and some so large that their sums are infinite. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void shortestDistancesEqualDijkstras(int workers) {
        var random = new Random(workers);
        double[] scales = {0, 1e-3, 1, 1, 1, 1, 50, Double.MAX_VALUE};
        var list = new EdgeList(
                "random",
                30_000,
                Stream.generate(() -> new EdgeList.Arc(
                                random.nextInt(4) == 0 ? 0 : random.nextInt(30_000),
                                random.nextInt(30_000),
                                random.nextDouble() * scales[random.nextInt(scales.length)]))
                        .limit(200_000)
                        .toList());
        try (Job job = POOL.start("test", workers)) {
            assertThat(Arrays.mismatch(ShortestDistances.from(list.arrays(true, job), 0, job), list.distances(0)))
                    .isEqualTo(-1);
        }
    }

    /** The few vertices with edges have numbers whose low bits agree, by which votes are first counted. */
    @Test
    void labelsThatShareTheirLowBitsAreCountedApart() {
        var random = new Random(1);
        IntSupplier end = () -> (random.nextInt(8) << 13) + random.nextInt(6);
        var list = new EdgeList(
                "strided",
                1 << 16,
                Stream.generate(() -> new EdgeList.Arc(end.getAsInt(), end.getAsInt(), 1))
                        .limit(200)
                        .toList());
        try (Job job = POOL.start("test", 2)) {
            for (int rounds = 1; rounds <= 2; rounds++) {
                int[] found = LabelPropagation.run(list.arrays(false, job), rounds, job)
                        .labels();
                assertThat(Arrays.mismatch(found, list.labels(rounds))).isEqualTo(-1);
            }
        }
    }

    private static double[] plainRanks(Csr out, int rounds) {
        double[] ranks = new double[VERTICES];
        Arrays.fill(ranks, 1.0 / VERTICES);
        for (int round = 0; round < rounds; round++) {
            double[] next = new double[VERTICES];
            double ofSinks = 0;
            for (int vertex = 0; vertex < VERTICES; vertex++) {
                ofSinks += out.degree(vertex) == 0 ? ranks[vertex] : 0;
                for (int edge = out.begin(vertex); edge < out.end(vertex); edge++) {
                    next[out.neighbour(edge)] += ranks[vertex] / out.degree(vertex);
                }
            }
            for (int vertex = 0; vertex < VERTICES; vertex++) {
                ranks[vertex] = 0.15 / VERTICES + 0.85 * (next[vertex] + ofSinks / VERTICES);
            }
        }
        return ranks;
    }

    private static int[] plainRoots(Adjacency graph) {
        int[] roots = new int[VERTICES];
        Arrays.fill(roots, -1);
        for (int root = 0; root < VERTICES; root++) {
            var queue = new ArrayDeque<>(List.of(root));
            while (!queue.isEmpty()) {
                int vertex = queue.remove();
                if (roots[vertex] < 0) {
                    roots[vertex] = root;
                    for (Csr rows : List.of(graph.out(), graph.in())) {
                        for (int position = rows.begin(vertex); position < rows.end(vertex); position++) {
                            queue.add(rows.neighbour(position));
                        }
                    }
                }
            }
        }
        return roots;
    }
}
