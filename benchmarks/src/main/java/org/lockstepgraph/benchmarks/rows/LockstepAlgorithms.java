package org.lockstepgraph.benchmarks.rows;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lockstepgraph.algorithm.Betweenness;
import org.lockstepgraph.algorithm.Closeness;
import org.lockstepgraph.algorithm.CoreNumbers;
import org.lockstepgraph.algorithm.Hits;
import org.lockstepgraph.algorithm.Leiden;
import org.lockstepgraph.algorithm.Louvain;
import org.lockstepgraph.algorithm.Neighbourhood;
import org.lockstepgraph.algorithm.SeededLabelPropagation;
import org.lockstepgraph.algorithm.Similarity;
import org.lockstepgraph.algorithm.Similarity.Pairs;
import org.lockstepgraph.algorithm.SpanningForest;
import org.lockstepgraph.algorithm.StrongComponents;
import org.lockstepgraph.algorithm.TrussNumbers;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.analytics.VertexSubset;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Dataset;
import org.lockstepgraph.benchmarks.measure.Digest;
import org.lockstepgraph.benchmarks.measure.Measurement;
import org.lockstepgraph.benchmarks.measure.Task;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

/** Lockstep's side of the {@link AlgorithmRows}, through the Java API. A vertex's number is its id. */
record LockstepAlgorithms(Task task, Bench bench, Dataset data, ArrayGraph weighted, ArrayGraph graph, Job job) {
    static Measurement time(Task task, Bench bench) {
        Dataset data = task.graph(bench);
        try (var pool = new WorkerPool();
                Job job = pool.start(task.name())) {
            return new LockstepAlgorithms(task, bench, data, arrays(data, true, job), arrays(data, false, job), job)
                    .time();
        }
    }

    static ArrayGraph arrays(Dataset data, boolean weighted, Job job) {
        int[] sources = byEdge(data, data::source);
        int[] targets = byEdge(data, data::target);
        double[] weights =
                IntStream.range(0, data.edgeCount()).mapToDouble(data::weight).toArray();
        return weighted
                ? ArrayGraph.of(data.vertexCount(), sources, targets, weights, job)
                : ArrayGraph.of(data.vertexCount(), sources, targets, job);
    }

    private static int[] byEdge(Dataset data, IntUnaryOperator end) {
        return IntStream.range(0, data.edgeCount()).map(end).toArray();
    }

    private Measurement time() {
        return switch (task) {
            case STRONG_COMPONENTS ->
                time(() -> StrongComponents.roots(graph, job), roots -> Digest.ofPartition(roots, id -> id));
            case CORES -> time(() -> CoreNumbers.of(graph, job), cores -> Task.digest(data, id -> cores[id]));
            case TRUSSES -> time(() -> TrussNumbers.of(graph, job), this::greatestAtEachVertex);
            case FOREST ->
                time(
                        () -> SpanningForest.edges(weighted, job),
                        edges -> Arrays.stream(edges)
                                .mapToDouble(weighted.out().weights(job)::get)
                                .sum());
            case THREE_HOPS ->
                fromStarts(
                        start -> Neighbourhood.within(graph, start, 3, job),
                        hops -> Task.digest(data, id -> Math.max(0, hops[id])));
            case BETWEENNESS -> scores(() -> new Betweenness(false).exact(graph, job));
            case WEIGHTED_BETWEENNESS -> scores(() -> new Betweenness(false).exact(weighted, job));
            case CLOSENESS -> scores(() -> new Closeness(false).exact(graph, job));
            case HARMONIC -> scores(() -> new Closeness(true).exact(graph, job));
            case HITS ->
                time(
                        () -> new Hits(Task.ROUNDS, 0).run(graph, job),
                        found -> Task.digest(data, id -> found.authorities()[id] + 2 * found.hubs()[id]));
            case LOUVAIN ->
                communities(() -> new Louvain(1, 2, 0).run(graph, job).communities());
            case LEIDEN -> communities(() -> new Leiden(1, 2, 0).run(graph, job).communities());
            case SEEDED_LABELS ->
                communities(() ->
                        SeededLabelPropagation.run(graph, Task.ROUNDS, 0, job).labels());
            case JACCARD_LISTS ->
                time(
                        () -> Similarity.JACCARD.nearest(undirected(), graph.vertices(), Task.LIST_LENGTH, job),
                        found -> digest(found.vertices(), found.scores()));
            case JACCARD_WITH_ALL -> withAll(Similarity.JACCARD);
            case COMMON_WITH_ALL -> withAll(Similarity.COMMON);
            case JACCARD_PAIRS -> ofEnds(Similarity.JACCARD);
            case COMMON_PAIRS -> ofEnds(Similarity.COMMON);
        };
    }

    private <T> Measurement time(Supplier<T> work, ToDoubleFunction<T> digest) {
        return bench.timer().time(work, digest);
    }

    private Measurement scores(Supplier<double[]> work) {
        return time(work, scores -> Task.digest(data, id -> scores[id]));
    }

    private Measurement communities(Supplier<int[]> work) {
        return time(work, communities -> task.judge(data, communities, true));
    }

    private <T> Measurement fromStarts(Function<VertexSubset, T> work, ToDoubleFunction<T> digest) {
        int[] starts = Task.starts(data);
        return time(
                        () -> Arrays.stream(starts)
                                .mapToObj(start -> work.apply(VertexSubset.of(graph, start)))
                                .toList(),
                        all -> all.stream().mapToDouble(digest).sum())
                .per(starts.length);
    }

    private Measurement withAll(Similarity metric) {
        return fromStarts(
                start -> metric.nearest(undirected(), start, Integer.MAX_VALUE, job),
                (Pairs found) -> digest(found.others(), found.scores()));
    }

    private Measurement ofEnds(Similarity metric) {
        int[] sources = byEdge(data, data::source);
        int[] targets = byEdge(data, data::target);
        return time(() -> metric.ofPairs(graph, sources, targets, job), scores -> digest(sources, scores));
    }

    private ArrayGraph undirected() {
        return graph.oriented(Orientation.BOTH, job);
    }

    private static double digest(int[] ids, double[] scores) {
        return Digest.ofVertices(ids.length, row -> ids[row], row -> scores[row]);
    }

    /** ArcadeDB gives only these. */
    private double greatestAtEachVertex(int[] byEdge) {
        int[] greatest = new int[graph.vertexCount()];
        for (int edge = 0; edge < byEdge.length; edge++) {
            for (int end : new int[] {graph.source(edge), graph.target(edge)}) {
                greatest[end] = Math.max(greatest[end], byEdge[edge]);
            }
        }
        return Task.digest(data, id -> greatest[id]);
    }
}
