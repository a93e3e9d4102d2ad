package org.lockstepgraph.algorithm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.builder.GraphTypeBuilder;
import org.junit.platform.commons.support.ReflectionSupport;
import org.lockstepgraph.algorithm.EdgeList.Arc;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

/** Seeded graphs, and ways to run an algorithm on them. */
final class Trials {
    static final WorkerPool POOL = new WorkerPool();

    private Trials() {}

    /** Small enough for all-pairs checkers. Weights are whole and few, so that sums are exact and ties are many. */
    static Stream<EdgeList> small() {
        Stream<EdgeList> multigraphs = IntStream.range(0, 24).mapToObj(seed -> {
            var random = new SplittableRandom(seed);
            int size = 1 + random.nextInt(seed < 20 ? 30 : 130);
            return graph(
                    "multigraph " + seed,
                    size,
                    random.nextInt(5 * size),
                    edge -> new Arc(random.nextInt(size), random.nextInt(size), 1 + random.nextInt(3)));
        });
        return Stream.concat(
                multigraphs,
                Stream.of(
                        graph("empty", 0, 0, edge -> null),
                        graph("no edges", 5, 0, edge -> null),
                        graph("loops", 2, 3, edge -> new Arc(0, 0, 1)),
                        graph("mutual pair", 2, 2, edge -> new Arc(edge, 1 - edge, 1)),
                        graph("clique", 12, 144, edge -> new Arc(edge / 12, edge % 12, 2)),
                        star(100),
                        path(140)));
    }

    /** With some that are large enough for workers to share. */
    static Stream<EdgeList> smallAndLarge() {
        var random = new SplittableRandom(1);
        return Stream.concat(
                small(),
                Stream.of(
                        star(3_000),
                        path(3_000),
                        skewed(4_000, 30_000),
                        graph(
                                "sparse",
                                8_000,
                                10_000,
                                edge -> new Arc(random.nextInt(8_000), random.nextInt(8_000), random.nextInt(50)))));
    }

    static EdgeList star(int size) {
        return graph("star of " + size, size, size - 1, edge -> new Arc(0, edge + 1, 1 + edge % 3));
    }

    static EdgeList path(int size) {
        return graph("path of " + size, size, size - 1, edge -> new Arc(edge, edge + 1, 1 + edge % 3));
    }

    static EdgeList skewed(int size, int edges) {
        var random = new SplittableRandom(size);
        IntUnaryOperator draw = power -> ((int) (size * Math.pow(random.nextDouble(), power))) * 7 % size;
        return graph(
                "skewed", size, edges, edge -> new Arc(draw.applyAsInt(2), draw.applyAsInt(5), 1 + random.nextInt(9)));
    }

    static EdgeList graph(String name, int size, int edges, IntFunction<Arc> arc) {
        return new EdgeList(name, size, IntStream.range(0, edges).mapToObj(arc).toList());
    }

    static ArrayGraph arrays(EdgeList list, boolean weighted, Orientation orientation) {
        return on(2, job -> list.arrays(weighted, job).oriented(orientation, job));
    }

    /** Hands over the graph in each orientation, with and without weights, beside the arcs that it then stands for. */
    static void inEveryForm(EdgeList list, BiConsumer<ArrayGraph, EdgeList> check) {
        for (boolean weighted : new boolean[] {false, true}) {
            for (Orientation orientation : Orientation.values()) {
                check.accept(arrays(list, weighted, orientation), list.as(orientation, weighted));
            }
        }
    }

    static <T> T on(int workers, Function<Job, T> work) {
        try (Job job = POOL.start("test", workers)) {
            return work.apply(job);
        }
    }

    /** The answer, which must be the same to the last bit for 1 and 3 workers. */
    static <T> T onAnyWorkers(Function<Job, T> work) {
        T alone = on(1, work);
        assertArrayEquals(parts(alone), parts(on(3, work)));
        return alone;
    }

    /** A record's own {@code equals} would not look inside its arrays. */
    private static Object[] parts(Object answer) {
        return answer instanceof Record
                ? Stream.of(answer.getClass().getRecordComponents())
                        .map(part -> ReflectionSupport.invokeMethod(part.getAccessor(), answer))
                        .toArray()
                : new Object[] {answer};
    }

    /** JGraphT's graph of these arcs. If {@code simple} it has no loops, and only the lightest of parallel edges. */
    static Graph<Integer, DefaultWeightedEdge> jgrapht(EdgeList list, boolean directed, boolean simple) {
        Graph<Integer, DefaultWeightedEdge> graph = (directed
                        ? GraphTypeBuilder.<Integer, DefaultWeightedEdge>directed()
                        : GraphTypeBuilder.<Integer, DefaultWeightedEdge>undirected())
                .allowingMultipleEdges(!simple)
                .allowingSelfLoops(!simple)
                .weighted(true)
                .edgeClass(DefaultWeightedEdge.class)
                .buildGraph();
        IntStream.range(0, list.size()).forEach(graph::addVertex);
        list.arcs().stream().sorted(Comparator.comparingDouble(Arc::weight)).forEachOrdered(arc -> {
            if (!simple || (arc.from() != arc.to() && !graph.containsEdge(arc.from(), arc.to()))) {
                graph.setEdgeWeight(graph.addEdge(arc.from(), arc.to()), arc.weight());
            }
        });
        return graph;
    }

    static List<Set<Integer>> partition(int[] labels) {
        return List.copyOf(IntStream.range(0, labels.length)
                .boxed()
                .collect(Collectors.groupingBy(vertex -> labels[vertex], Collectors.toSet()))
                .values());
    }
}
