package org.lockstepgraph.tests.computer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.computer.SnapshotGraph;
import org.lockstepgraph.tests.Shell;

/** Hubs, long paths and endless loops, on which work must stay in proportion and must stop when told to. */
@Timeout(120)
class HardShapesTest {
    /** Vertex i, from 1 on, has an edge of weight i from its parent. */
    private static Graph tree(int vertices, IntUnaryOperator parent) {
        Graph graph = TinkerGraph.open();
        graph.addVertex(T.id, 0);
        for (int i = 1; i < vertices; i++) {
            Vertex child = graph.addVertex(T.id, i);
            graph.vertices(parent.applyAsInt(i)).next().addEdge("to", child, "weight", i);
        }
        return graph;
    }

    private static GraphTraversalSource computerOn(Graph graph) {
        return SnapshotGraph.of(graph).traversal().withComputer();
    }

    @Test
    void traversersComeBackToAHubsEdges() {
        GraphTraversalSource c = computerOn(tree(50_001, i -> 0));
        assertThat(c.V().as("v").inE().as("e").values("weight").sum().next()).isEqualTo(1_250_025_000);
        assertThat(c.V().as("v").outE().properties().barrier().value().sum().next())
                .isEqualTo(1_250_025_000);
        assertThat(c.V().outE().pageRank().toList()).hasSize(50_000);
    }

    @Test
    void aSearchWithDedupFollowsALongPath() {
        assertThat(computerOn(tree(2000, i -> i - 1))
                        .V(0)
                        .repeat(__.both().dedup())
                        .until(__.hasId(1999))
                        .id()
                        .toList())
                .containsExactly(1999);
    }

    @Test
    void superstepsSortWithAndWithoutALimit() {
        GraphTraversalSource c = computerOn(tree(1000, i -> 0));
        List<Object> descending =
                IntStream.range(0, 1000).<Object>mapToObj(i -> 999 - i).toList();
        assertThat(c.V().as("v").order().by(T.id, Order.desc).id().toList()).isEqualTo(descending);
        assertThat(c.V().as("v").order().by(T.id, Order.desc).limit(3).id().toList())
                .isEqualTo(descending.subList(0, 3));
    }

    @Test
    void deeplyNestedLoopsAreNotWrittenOut() {
        var loop = __.repeat(__.out()).times(30);
        for (int depth = 0; depth < 4; depth++) {
            loop = __.repeat(loop).times(30);
        }
        assertThat(computerOn(tree(3, i -> 0)).V().repeat(loop).times(30).toList())
                .isEmpty();
    }

    @Test
    void aLimitDoesNotWaitForEveryStart() {
        GraphTraversalSource g = SnapshotGraph.of(tree(20_000, i -> 0)).traversal();
        Object[] leaves = IntStream.range(1, 20_000).boxed().toArray();
        assertThat(g.V(leaves).in().limit(2).id().toList()).containsExactly(0, 0);
        assertThat(Answers.annotations(g.V(leaves).in().limit(2).profile().next(), "not on arrays"))
                .hasSize(1);
        assertThat(Answers.annotations(g.V(leaves).in().count().profile().next(), "view"))
                .hasSize(1);
    }

    @Test
    void cancellingStopsALoopThatRunsAtTheMaster() throws InterruptedException {
        try (LockstepGraph graph = Graphs.modern(false)) {
            var looping = new CountDownLatch(1);
            GraphTraversalSource g = graph.traversal();
            var outcome = CompletableFuture.supplyAsync(() -> g.withComputer()
                    .V()
                    .count()
                    .repeat(__.sideEffect(unused -> looping.countDown()))
                    .toList());
            looping.await();
            Map<?, ?> listed = (Map<?, ?>) g.call("lockstep.job.list").next();
            g.call("lockstep.job.cancel", Map.of("id", listed.get("id"))).iterate();
            assertThatThrownBy(outcome::get).hasMessageContaining("was cancelled");
        }
    }

    @Test
    void thePathsOfAllSourcesTogetherMustFit(@TempDir Path folder) throws IOException {
        Files.write(
                folder.resolve("star.txt"),
                IntStream.range(1, 5000).mapToObj(leaf -> "0 " + leaf).toList());
        String error = new Shell(folder)
                .script("JAVA_OPTS=-Xmx128m ./lockstep query --file star.txt 'g.withComputer().V().shortestPath()'")
                .failedWith(1);
        assertThat(error).containsPattern("needs [0-9,]+ bytes of heap, but only [0-9,]+ are free");
    }
}
