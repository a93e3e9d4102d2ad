package org.lockstepgraph.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;

/** What must come out the same on Spark as on Lockstep's own computer, on any graph. */
@ExtendWith(OnSpark.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(300)
abstract class SameResults {
    LockstepGraph graph;
    SparkGraph spark;
    Path location;

    abstract LockstepGraph create(Path directory);

    @BeforeAll
    void start(@TempDir Path folder) {
        graph = create(folder.resolve("graph"));
        location = folder.resolve("images [a], *");
        spark = OnSpark.open(graph, Map.of(Settings.LOCATION, location.toString()));
    }

    @AfterEach
    void rollBack() {
        graph.tx().rollback();
    }

    @AfterAll
    void stop() {
        try (LockstepGraph closing = graph) {
            spark.close();
            assertThat(location).isEmptyDirectory();
            assertThat(closing.host().pool().jobs()).isEmpty();
        }
    }

    @Test
    void pageRank() {
        Function<Graph, Map<Object, Object>> ranks = on -> on.traversal()
                .withComputer()
                .V()
                .pageRank()
                .group()
                .by(T.id)
                .by(__.values(PageRankVertexProgram.PAGE_RANK).sum())
                .next();
        assertClose(ranks.apply(spark), ranks.apply(graph));
    }

    @Test
    void connectedComponents() {
        assertSame(g ->
                g.V().connectedComponent().project("id", "in").by(T.id).by(ConnectedComponentVertexProgram.COMPONENT));
    }

    @Test
    void aUsersProgram() throws Exception {
        ComputerResult own = graph.compute().program(new Gossip()).submit().get();
        ComputerResult result = spark.compute().program(new Gossip()).submit().get();

        assertThat(result.memory().asMap()).isEqualTo(own.memory().asMap());
        assertThat(result.memory().<Long>get(Gossip.MESSAGES))
                .isEqualTo(graph.traversal().V().has("value").outE().count().next());
        assertThat(Multigraph.computed(result.graph(), Gossip.HEARD))
                .isNotEmpty()
                .isEqualTo(Multigraph.computed(own.graph(), Gossip.HEARD));
        assertThat(Multigraph.contents(result.graph(), Gossip.HEARD))
                .isEqualTo(Multigraph.contents(graph, Gossip.HEARD));
    }

    static void assertClose(Map<Object, Object> actual, Map<Object, Object> expected) {
        assertThat(actual.keySet()).isNotEmpty().isEqualTo(expected.keySet());
        expected.forEach((id, rank) ->
                assertThat((Double) actual.get(id)).as("%s", id).isCloseTo((Double) rank, withinPercentage(1e-8)));
    }

    List<String> assertSame(Function<GraphTraversalSource, Traversal<?, ?>> query) {
        return assertSame(Computer.compute(), query);
    }

    /** Compares the results in any order, and with their types. */
    List<String> assertSame(Computer computer, Function<GraphTraversalSource, Traversal<?, ?>> query) {
        Function<Graph, List<String>> run = on -> query.apply(on.traversal().withComputer(computer))
                .toStream()
                .map(Multigraph::exactly)
                .sorted()
                .toList();
        List<String> results = run.apply(spark);
        assertThat(results).isNotEmpty().containsExactlyElementsOf(run.apply(graph));
        return results;
    }
}
