package org.lockstepgraph.tests.computer;

import static org.apache.tinkerpop.gremlin.process.traversal.Order.desc;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.bothE;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.hasLabel;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.out;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.outE;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ConnectedComponent;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PageRank;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceVertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.LockstepGraph;

/** Cases that have broken other graph systems, with the fast paths on and off. */
@ParameterizedClass
@ValueSource(booleans = {true, false})
class ComputerCasesTest {
    private static final String RANK = "gremlin.pageRankVertexProgram.pageRank";

    @Parameter
    boolean accelerate;

    private LockstepGraph graph;
    private GraphTraversalSource g;
    private GraphTraversalSource c;

    @BeforeEach
    void open() {
        graph = Graphs.modern(accelerate);
        g = graph.traversal();
        c = g.withComputer();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @Test
    void ranksEveryVertexAndLosesNoRankAtSinks() {
        assertThat(c.V().pageRank().count().next()).isEqualTo(6);
        assertThat(c.V().pageRank().<Double>values(RANK).sum().next().doubleValue())
                .isCloseTo(1, within(1e-12));
        assertThat(c.V().pageRank().has("name", "lop").<Double>values(RANK).next())
                .isCloseTo(0.304720, within(1e-6));
    }

    @Test
    void elementMapReadsTheNeighbours() {
        assertThat(c.V(4).out().elementMap().toList())
                .hasSize(2)
                .containsExactlyInAnyOrderElementsOf(g.V(4).out().elementMap().toList());
        assertThat(c.V().outE()
                        .inV()
                        .elementMap("name")
                        .select("name")
                        .groupCount()
                        .next())
                .isEqualTo(Map.of("lop", 3L, "josh", 1L, "vadas", 1L, "ripple", 1L));
        assertThat(c.V(4).bothE().elementMap().select("weight").toList()).containsExactlyInAnyOrder(1.0, 1.0, 0.4);
        assertThat(c.V().local(__.properties().limit(1).elementMap()).count().next())
                .isEqualTo(6);
    }

    @Test
    void anEdgeFilterShrinksTheGraph() {
        assertThat(g.withComputer(Computer.compute().edges(bothE("knows")))
                        .V()
                        .outE()
                        .count()
                        .next())
                .isEqualTo(2);
    }

    @Test
    void aVertexFilterShrinksAnAlgorithmsGraph() {
        GraphTraversalSource people = g.withComputer(Computer.compute().vertices(hasLabel("person")));
        assertThat(people.V()
                        .connectedComponent()
                        .values(ConnectedComponent.component)
                        .toList())
                .containsExactlyInAnyOrder("1", "1", "1", "6");
        assertThat(g.V().count().next()).isEqualTo(6);
    }

    @Test
    void anyNumberOfWorkersCountsTheSame() {
        for (int workers = 1; workers <= 8; workers++) {
            GraphTraversalSource some = g.withComputer(Computer.compute().workers(workers));
            assertThat(some.V().optional(out("knows")).count().next()).isEqualTo(7);
        }
    }

    @Test
    void aComponentIsNamedAgainstTheEdgesDirection() {
        try (LockstepGraph pair = Graphs.empty(accelerate)) {
            pair.addVertex(T.id, 2).addEdge("to", pair.addVertex(T.id, 1));
            assertThat(pair.traversal()
                            .withComputer()
                            .V()
                            .connectedComponent()
                            .values(ConnectedComponent.component)
                            .toList())
                    .containsExactly("1", "1");
        }
    }

    @Test
    void aTraversalLeavesNothingOnTheGraph() {
        List<String> before = Answers.sorted(g.V().properties()
                .project("id", "key", "value")
                .by(T.id)
                .by(T.key)
                .by(T.value));
        c.V().hasLabel("person")
                .pageRank()
                .with(PageRank.propertyName, "age2")
                .out()
                .toList();
        c.V().both().barrier().both().toList();
        assertThat(Answers.sorted(g.V().properties()
                        .project("id", "key", "value")
                        .by(T.id)
                        .by(T.key)
                        .by(T.value)))
                .hasSize(12)
                .isEqualTo(before);
    }

    @Test
    void aChainThatWritesToTheOriginalStoresItsResultsButNoTraversers() {
        Computer original =
                Computer.compute().result(GraphComputer.ResultGraph.ORIGINAL).persist(GraphComputer.Persist.EDGES);
        assertThat(g.withComputer(original)
                        .V()
                        .hasLabel("person")
                        .pageRank()
                        .count()
                        .next())
                .isEqualTo(4);
        assertThat(g.V().properties().key().dedup().toList()).containsExactlyInAnyOrder("name", "age", "lang", RANK);
        assertThat(g.V().<Double>values(RANK).sum().next().doubleValue()).isCloseTo(4, within(1e-9));
    }

    @Test
    void anEmptyGraphGivesEmptyResults() {
        try (LockstepGraph nothing = Graphs.empty(accelerate)) {
            GraphTraversalSource none = nothing.traversal().withComputer();
            assertThat(none.V().pageRank().toList()).isEmpty();
            assertThat(none.V().connectedComponent().toList()).isEmpty();
            assertThat(none.V().peerPressure().toList()).isEmpty();
            assertThat(none.V().shortestPath().toList()).isEmpty();
            assertThat(none.V().pageRank().values(RANK).max().toList()).isEmpty();
            assertThat(none.V().out().count().toList()).containsExactly(0L);
        }
    }

    @Test
    void aJobSeesItsCallersUncommittedWritesAndNoOneElses() {
        assertThat(c.V(2).out().count().next()).isZero();
        Vertex vadas = g.V(2).next();
        vadas.addEdge("knows", g.V(6).next());
        assertThat(c.V(2).out().values("name").toList()).containsExactly("peter");
        assertThat(g.V(2).out().values("name").toList()).containsExactly("peter");
        assertThat(CompletableFuture.supplyAsync(() -> {
                            try {
                                return List.of(
                                        c.V(2).out().count().next(),
                                        g.V(2).out().count().next());
                            } finally {
                                graph.tx().rollback();
                            }
                        })
                        .join())
                .containsExactly(0L, 0L);
    }

    @Test
    void resultsAreReferencesOutsideTinkerPopsTestMode() {
        String testing = System.setProperty("is.testing", "false");
        try {
            assertThat(c.V().pageRank().order().by(RANK, desc).limit(1).next())
                    .isInstanceOf(ReferenceVertex.class)
                    .extracting(Vertex::id, Vertex::label)
                    .containsExactly(3, "software");
        } finally {
            System.setProperty("is.testing", String.valueOf(testing));
        }
    }

    @Test
    void anOrderInALoopReleasesEachTraverserOnce() {
        assertThat(c.V().repeat(out().order().by("name"))
                        .times(2)
                        .values("name")
                        .toList())
                .containsExactlyInAnyOrder("lop", "ripple");
    }

    @Test
    void airRoutes() {
        Graph tinker = TinkerFactory.createAirRoutes();
        try (LockstepGraph routes = Graphs.copy(tinker, accelerate)) {
            GraphTraversalSource computer = routes.traversal().withComputer();
            List<Map<String, Object>> top = computer.V()
                    .pageRank()
                    .with(PageRank.edges, outE("route"))
                    .order()
                    .by(RANK, desc)
                    .limit(5)
                    .project("code", "rank")
                    .by("code")
                    .by(RANK)
                    .toList();
            assertThat(top).extracting(row -> row.get("code")).containsExactly("IST", "DFW", "ORD", "DEN", "PEK");
            assertThat((Double) top.get(0).get("rank")).isCloseTo(0.00468094336, within(1e-11));
            assertThat(computer.V().out("route").out("route").count().next()).isEqualTo(4_322_034);

            Map<Object, Double> expected = ranksById(tinker);
            assertThat(ranksById(routes))
                    .hasSize(3749)
                    .allSatisfy((id, rank) -> assertThat(rank).isCloseTo(expected.get(id), within(1e-12)));
        }
    }

    private static Map<Object, Double> ranksById(Graph graph) {
        return graph.traversal()
                .withComputer()
                .V()
                .pageRank()
                .with(PageRank.edges, outE("route"))
                .<Object, Double>group()
                .by(T.id)
                .by(values(RANK).sum())
                .next();
    }
}
