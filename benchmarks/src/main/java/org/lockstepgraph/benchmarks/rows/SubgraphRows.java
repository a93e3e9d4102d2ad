package org.lockstepgraph.benchmarks.rows;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.bothE;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Dataset;
import org.lockstepgraph.benchmarks.measure.Digest;
import org.lockstepgraph.benchmarks.measure.Measurement;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.subgraph.Subgraph;

/**
 * A neighbourhood, copied with all its properties into a graph of its own. Lockstep's also has the edges among the last
 * step's vertices, which are timed but left out of the answer.
 */
final class SubgraphRows {
    private static final int STEPS = 3;
    private static final int STARTS = 5;

    private record Extracted(Subgraph subgraph, Graph graph) {}

    private SubgraphRows() {}

    static List<Row> rows() {
        return List.of(new Row(
                "traversal.subgraph",
                "Three steps of `lockstep.subgraph`, against `repeat(bothE().subgraph('s').otherV().dedup())`",
                List.of(Shape.U),
                new Target.Ratio(20, 0),
                Work.lockstep(SubgraphRows::ours),
                new Work(Engine.TINKERGRAPH, SubgraphRows::tinkerGraph)));
    }

    private static Measurement ours(Bench bench) {
        try (var stored = new Stored(bench)) {
            stored.view();
            return time(
                    bench,
                    id -> {
                        Subgraph subgraph =
                                stored.graph().subgraph(id).steps(STEPS).run();
                        return new Extracted(subgraph, subgraph.graph());
                    },
                    result -> digest(
                            result.graph(),
                            result.subgraph().rows().stream().limit(STEPS).flatMap(row -> row.edges().stream())));
        }
    }

    private static Measurement tinkerGraph(Bench bench) {
        GraphTraversalSource g = TinkerGraphs.of(bench).traversal();
        return time(
                bench,
                id -> g.V(id)
                        .repeat(bothE().subgraph("s").otherV().dedup())
                        .times(STEPS)
                        .<Graph>cap("s")
                        .next(),
                (Graph graph) -> digest(graph, IteratorUtils.stream(graph.edges())));
    }

    private static <T> Measurement time(Bench bench, LongFunction<T> extract, ToDoubleFunction<T> digest) {
        int[] ids = Arrays.copyOf(Dataset.shuffled(bench.vertexCount()), STARTS);
        return bench.timer()
                .time(
                        () -> Arrays.stream(ids)
                                .asLongStream()
                                .mapToObj(extract)
                                .toList(),
                        results -> results.stream().mapToDouble(digest).sum())
                .per(STARTS);
    }

    private static double digest(Graph graph, Stream<Edge> edges) {
        return IteratorUtils.stream(graph.vertices())
                        .mapToDouble(vertex -> weight(vertex.id()) * (1 + vertex.<Integer>value("age")))
                        .sum()
                + edges.mapToDouble(edge -> weight(edge.outVertex().id())
                                * (1 + weight(edge.inVertex().id()))
                                * edge.<Double>value(Dataset.WEIGHT))
                        .sum();
    }

    private static double weight(Object id) {
        return Digest.weight(((Number) id).longValue());
    }
}
