package org.lockstepgraph.tests.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;

/** A stored star and a stored path, with as many edges as the property {@code lockstep.edges} says. It prints times. */
class ExtremeShapesTest {
    private static final long EDGES = Long.getLong("lockstep.edges", 30_000);

    private final LockstepGraph graph;
    private final GraphTraversalSource g;

    ExtremeShapesTest(@TempDir Path folder) {
        graph = LockstepGraph.open(folder.resolve("graph"));
        g = graph.traversal();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @Test
    void aStar() {
        loadTree("star", child -> 0);
        assertThat(timed(
                        "the hub's neighbours, from the store",
                        () -> g.V(0).out().id().sum().next()))
                .isEqualTo(EDGES * (EDGES + 1) / 2);
        checkWholeGraph(1);
        assertThat(timed(
                        "two hops",
                        () -> g.withComputer().V().in().out().count().next()))
                .isEqualTo(EDGES * EDGES);

        timed(
                "an edge added at the hub",
                () -> commit(
                        () -> g.addE("to").from(g.V(0).next()).to(g.V(1).next()).next()));
        assertThat(timed(
                        "the hub's degree",
                        () -> g.withComputer().V(0).outE().count().next()))
                .isEqualTo(EDGES + 1);
    }

    @Test
    void aPath() {
        loadTree("path", child -> child - 1);
        checkWholeGraph(EDGES);
        Map<String, Object> ends = Map.of("source", 0, "target", EDGES, "mode", "stats");
        assertThat(timed(
                                "shortestPath",
                                () -> g.call("lockstep.shortestPath", ends)
                                        .<Number>select("hops")
                                        .next())
                        .longValue())
                .isEqualTo(EDGES);

        timed("the path cut in two", () -> commit(() -> g.V(EDGES / 2).drop().iterate()));
        assertThat(timed("components", this::components)).isEqualTo(2);
    }

    private void loadTree(String name, LongUnaryOperator parent) {
        timed(
                "a " + name + " of " + EDGES + " edges, loaded",
                () -> graph.load(sink -> {
                    sink.addVertex(0L, "v");
                    for (long child = 1; child <= EDGES; child++) {
                        sink.addVertex(child, "v");
                        sink.addEdge(parent.applyAsLong(child), child, "to", "weight", 2.0);
                    }
                }));
    }

    private void checkWholeGraph(long depth) {
        assertThat(timed("the view", () -> g.withComputer().V().count().next())).isEqualTo(EDGES + 1);
        assertThat(timed("connectedComponent()", this::components)).isEqualTo(1);
        assertThat(timed(
                                "pageRank()",
                                () -> g.withComputer()
                                        .V()
                                        .pageRank()
                                        .values(PageRankVertexProgram.PAGE_RANK)
                                        .sum()
                                        .next())
                        .doubleValue())
                .isCloseTo(1, within(1e-6));
        assertThat(sumOf("wcc", Map.of())).isZero();
        long depths = depth == 1 ? EDGES : depth * (depth + 1) / 2;
        assertThat(sumOf("bfs", Map.of("source", 0))).isEqualTo(depths);
        assertThat(sumOf("sssp", Map.of("source", 0))).isEqualTo(2 * depths);
        assertThat(sumOf("triangleCount", Map.of())).isZero();
        assertThat(sumOf("lcc", Map.of())).isZero();
        // In one round each vertex takes its least neighbour's id: its parent's, or for the root 1.
        assertThat(sumOf("labelPropagation", Map.of("iterations", 1))).isEqualTo(depth * (depth - 1) / 2 + 1);
    }

    private long components() {
        return g.withComputer()
                .V()
                .connectedComponent()
                .values(ConnectedComponentVertexProgram.COMPONENT)
                .dedup()
                .count()
                .next();
    }

    private long sumOf(String algorithm, Map<String, Object> parameters) {
        return timed(
                algorithm + ", every row",
                () -> g.call("lockstep." + algorithm, parameters)
                        .select("value")
                        .sum()
                        .next()
                        .longValue());
    }

    private <T> T commit(Supplier<T> write) {
        T result = write.get();
        graph.tx().commit();
        return result;
    }

    private static <T> T timed(String what, Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        System.out.printf("%,9d ms  %s%n", (System.nanoTime() - start) / 1_000_000, what);
        return result;
    }
}
