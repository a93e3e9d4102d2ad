package org.lockstepgraph.benchmarks.rows;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.clustering.LabelPropagationClustering;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.interfaces.LinkPredictionAlgorithm;
import org.jgrapht.alg.interfaces.VertexScoringAlgorithm;
import org.jgrapht.alg.linkprediction.CommonNeighborsLinkPrediction;
import org.jgrapht.alg.linkprediction.JaccardCoefficientLinkPrediction;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.alg.scoring.ClosenessCentrality;
import org.jgrapht.alg.scoring.Coreness;
import org.jgrapht.alg.scoring.HarmonicCentrality;
import org.jgrapht.alg.spanning.PrimMinimumSpanningTree;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.builder.GraphTypeBuilder;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Dataset;
import org.lockstepgraph.benchmarks.measure.Digest;
import org.lockstepgraph.benchmarks.measure.Measurement;
import org.lockstepgraph.benchmarks.measure.Task;

/** JGraphT's side of the {@link AlgorithmRows}. Its graph is directed and weighted only where the work needs that. */
final class JGraphTAlgorithms {
    private static final Set<Task> UNDIRECTED = Set.of(Task.CORES, Task.FOREST, Task.SEEDED_LABELS);
    private static final Set<Task> WEIGHTED = Set.of(Task.FOREST, Task.WEIGHTED_BETWEENNESS);

    private final Task task;
    private final Bench bench;
    private final Dataset data;
    private final Integer[] vertices;
    private final Graph<Integer, DefaultWeightedEdge> graph;

    JGraphTAlgorithms(Task task, Bench bench) {
        this.task = task;
        this.bench = bench;
        data = task.graph(bench);
        GraphTypeBuilder<Integer, DefaultWeightedEdge> type =
                UNDIRECTED.contains(task) ? GraphTypeBuilder.undirected() : GraphTypeBuilder.directed();
        graph = type.weighted(WEIGHTED.contains(task))
                .edgeClass(DefaultWeightedEdge.class)
                .buildGraph();
        vertices = IntStream.range(0, data.vertexCount()).boxed().toArray(Integer[]::new);
        Stream.of(vertices).forEach(graph::addVertex);
        for (int edge = 0; edge < data.edgeCount(); edge++) {
            DefaultWeightedEdge added = graph.addEdge(vertices[data.source(edge)], vertices[data.target(edge)]);
            if (WEIGHTED.contains(task)) {
                graph.setEdgeWeight(added, data.weight(edge));
            }
        }
    }

    Measurement time() {
        return switch (task) {
            case STRONG_COMPONENTS ->
                bench.timer()
                        .time(
                                () -> new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets(),
                                sets -> Digest.ofPartition(labels(sets), id -> id));
            case CORES -> scores(() -> new Coreness<>(graph));
            case FOREST ->
                bench.timer()
                        .time(
                                () -> new PrimMinimumSpanningTree<>(graph)
                                        .getSpanningTree()
                                        .getWeight(),
                                Digest::of);
            case BETWEENNESS, WEIGHTED_BETWEENNESS -> scores(() -> new BetweennessCentrality<>(graph));
            case CLOSENESS -> scores(() -> new ClosenessCentrality<>(graph, true, true));
            case HARMONIC -> scores(() -> new HarmonicCentrality<>(graph, true, false));
            case SEEDED_LABELS ->
                bench.timer()
                        .time(
                                () -> new LabelPropagationClustering<>(graph, Task.ROUNDS, new Random(0))
                                        .getClustering()
                                        .getClusters(),
                                sets -> task.judge(data, labels(sets), false));
            case JACCARD_PAIRS -> ofEnds(new JaccardCoefficientLinkPrediction<>(graph));
            case COMMON_PAIRS -> ofEnds(new CommonNeighborsLinkPrediction<>(graph));
            default -> throw new IllegalArgumentException("JGraphT has no algorithm for " + task + ".");
        };
    }

    private <N extends Number> Measurement scores(Supplier<VertexScoringAlgorithm<Integer, N>> algorithm) {
        return bench.timer()
                .time(
                        () -> algorithm.get().getScores(),
                        scores -> Task.digest(
                                data,
                                id -> Objects.requireNonNull(scores.get(id)).doubleValue()));
    }

    private Measurement ofEnds(LinkPredictionAlgorithm<Integer, DefaultWeightedEdge> metric) {
        return bench.timer()
                .time(
                        () -> IntStream.range(0, data.edgeCount())
                                .mapToDouble(edge ->
                                        metric.predict(vertices[data.source(edge)], vertices[data.target(edge)]))
                                .toArray(),
                        scores -> Digest.ofVertices(scores.length, data::source, edge -> scores[edge]));
    }

    private int[] labels(List<Set<Integer>> sets) {
        int[] labels = new int[data.vertexCount()];
        for (int label = 0; label < sets.size(); label++) {
            for (int vertex : sets.get(label)) {
                labels[vertex] = label;
            }
        }
        return labels;
    }
}
