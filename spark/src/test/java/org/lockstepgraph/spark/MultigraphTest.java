package org.lockstepgraph.spark;

import static org.apache.tinkerpop.gremlin.process.computer.GraphComputer.Persist.VERTEX_PROPERTIES;
import static org.apache.tinkerpop.gremlin.process.computer.GraphComputer.ResultGraph.ORIGINAL;
import static org.apache.tinkerpop.gremlin.process.traversal.Order.desc;
import static org.apache.tinkerpop.gremlin.process.traversal.P.gt;
import static org.apache.tinkerpop.gremlin.process.traversal.P.lt;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.clustering.peerpressure.ClusterPopulationMapReduce;
import org.apache.tinkerpop.gremlin.process.computer.clustering.peerpressure.PeerPressureVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PageRank;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;
import org.lockstepgraph.LockstepGraph;

/** The graph is on disk, and this JVM holds its lock throughout. */
class MultigraphTest extends SameResults {
    private static final long SEED = 12;

    @Override
    LockstepGraph create(Path directory) {
        return Multigraph.create(directory, SEED);
    }

    @Test
    void theGraphHasEveryTypeThatTheStoreHas() throws ClassNotFoundException {
        assertThat(Multigraph.values().stream()
                        .map(value -> Multigraph.exactly(value).substring(0, 2))
                        .distinct())
                .hasSameSizeAs(
                        Class.forName("org.lockstepgraph.store.ValueType").getEnumConstants());
    }

    @Test
    void traversals() {
        assertSame(g -> g.V().as("from")
                .outE()
                .has("n", gt(100))
                .as("by")
                .inV()
                .both("a")
                .path());
        assertSame(g -> g.V().hasLabel("city").both().values("n").sum());
        assertSame(g -> g.V().outE().valueMap("value", "n"));
        assertSame(g -> g.V().in("b").valueMap("value"));
    }

    /** Along a loop, a traverser comes to aggregate() a superstep before the others. */
    @Test
    void aBarrierGivesItsResultOnce() {
        assertThat(assertSame(g -> g.V().out().aggregate("seen").count())).hasSize(1);
        assertSame(g -> g.V().repeat(__.out("a").order().by("n")).times(2).count());
    }

    @Test
    void anOrderIsKeptThroughTheStepsThatGoBackToTheVertices() {
        Function<GraphTraversalSource, List<?>> top = g -> g.V().order()
                .by("n", desc)
                .limit(20)
                .project("n", "out")
                .by("n")
                .by(__.outE().count())
                .toList();
        assertThat(top.apply(spark.traversal().withComputer())).hasSize(20).isEqualTo(top.apply(graph.traversal()));
    }

    @Test
    void filters() {
        Computer all = Computer.compute();
        for (Computer filtered : List.of(
                all.vertices(__.hasLabel("person")).edges(__.outE("a")),
                all.edges(__.inE().has("n", lt(200))),
                all.edges(__.union(__.outE("a"), __.bothE("a", "b"))))) {
            assertSame(
                    filtered,
                    g -> g.V().project("id", "out", "in")
                            .by(T.id)
                            .by(__.outE().values("n").order().fold())
                            .by(__.inE().values("n").order().fold()));
        }
    }

    @Test
    void aChainOfJobsPassesOnTraversersAndFilters() {
        assertSame(
                Computer.compute().edges(__.bothE("a")).workers(3),
                g -> g.V().hasLabel("city")
                        .pageRank()
                        .with(PageRank.times, 2)
                        .out()
                        .order()
                        .by("n", desc)
                        .limit(5)
                        .values("n")
                        .fold());
    }

    @Test
    void pageRankAmongSomeVertices() {
        Function<Graph, Map<Object, Object>> ranks = on -> on.traversal()
                .withComputer(Computer.compute().vertices(__.hasLabel("person")))
                .V()
                .pageRank()
                .with(PageRank.times, 2)
                .with(PageRank.propertyName, "rank")
                .group()
                .by(T.id)
                .by(__.values("rank").sum())
                .next();
        assertClose(ranks.apply(spark), ranks.apply(graph));
    }

    @Test
    void computedPropertiesAreDistinctAndHaveNoMetaPropertiesOfOthers() {
        assertSame(g -> g.V().pageRank()
                .with(PageRank.times, 1)
                .with(PageRank.propertyName, "rank")
                .properties("rank")
                .union(__.dedup().count(), __.properties().count()));
    }

    @Test
    void mapReduce() throws Exception {
        graph.vertices().forEachRemaining(vertex -> vertex.property(PeerPressureVertexProgram.CLUSTER, vertex.label()));
        Map<String, Object> memory = spark.compute()
                .mapReduce(ClusterPopulationMapReduce.build().memoryKey("sizes").create())
                .submit()
                .get()
                .memory()
                .asMap();
        assertThat(memory.get("sizes"))
                .isEqualTo(graph.traversal().V().groupCount().by(T.label).next());
    }

    @Test
    void aProgramWritesBackIntoTheCallersTransaction() throws Exception {
        List<String> before = Multigraph.contents(graph);
        List<String> expected = null;
        for (Graph on : List.of(graph, spark)) {
            graph.vertices().forEachRemaining(vertex -> vertex.property(Gossip.HEARD, "stale"));
            Graph result = on.compute()
                    .program(new Gossip())
                    .result(ORIGINAL)
                    .persist(VERTEX_PROPERTIES)
                    .submit()
                    .get()
                    .graph();
            assertThat(result).isSameAs(on);
            assertThat(Multigraph.contents(graph, Gossip.HEARD)).isEqualTo(before);
            List<String> heard = Multigraph.computed(graph, Gossip.HEARD);
            expected = expected == null ? heard : expected;
            assertThat(heard).isNotEmpty().isEqualTo(expected);
            graph.tx().rollback();
            assertThat(Multigraph.contents(graph)).isEqualTo(before);
        }
    }

    @Test
    void aStepWritesBackAndTraversersAreNotStored() {
        Function<Graph, Map<Object, Object>> stored = on -> {
            long cities = on.traversal()
                    .withComputer(Computer.compute().result(ORIGINAL).persist(VERTEX_PROPERTIES))
                    .V()
                    .hasLabel("city")
                    .pageRank()
                    .with(PageRank.times, 2)
                    .with(PageRank.propertyName, "rank")
                    .has("rank")
                    .count()
                    .next();
            var g = graph.traversal();
            assertThat(cities).isEqualTo(g.V().hasLabel("city").count().next());
            assertThat(g.V().properties().key().toSet()).contains("rank").noneMatch(key -> key.contains("Travers"));
            Map<Object, Object> ranks =
                    g.V().group().by(T.id).by(__.values("rank").sum()).next();
            graph.tx().rollback();
            return ranks;
        };
        assertClose(stored.apply(spark), stored.apply(graph));
    }
}
