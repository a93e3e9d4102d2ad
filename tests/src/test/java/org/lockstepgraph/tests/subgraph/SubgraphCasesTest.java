package org.lockstepgraph.tests.subgraph;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.V;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.call;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.filter;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.has;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.hasId;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.not;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONMapper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.subgraph.Plan;
import org.lockstepgraph.subgraph.Subgraph;
import org.lockstepgraph.tests.computer.Graphs;
import org.lockstepgraph.view.ViewDefinition;

/** The manual's worked example, on a view and on the store. */
@ParameterizedClass
@ValueSource(booleans = {true, false})
class SubgraphCasesTest {
    private static final String SERVICE = "lockstep.subgraph";

    private final boolean onView;
    private final LockstepGraph graph;
    private final GraphTraversalSource g;

    SubgraphCasesTest(boolean onView) {
        this.onView = onView;
        this.graph = Graphs.empty(onView);
        this.g = graph.traversal();
    }

    @BeforeEach
    void fill() {
        for (String id : List.of("E", "D", "C", "B", "A")) {
            graph.addVertex(T.id, id, "name", "vertex " + id);
        }
        int number = 0;
        for (String ends : List.of("AB", "AB", "AC", "BC", "CA", "CD", "EA", "DD")) {
            number++;
            Vertex target = g.V(ends.substring(1)).next();
            g.V(ends.substring(0, 1)).next().addEdge("link", target, T.id, "e" + number, "number", number);
        }
        graph.tx().commit();
        g.withComputer().V().count().next();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private static String text(Subgraph subgraph) {
        return text(subgraph.toMaps());
    }

    private static String text(List<?> rows) {
        return rows.stream()
                .map(row -> (Map<?, ?>) row)
                .map(row -> Stream.of(ids(row.get("vertices")), ids(row.get("edges")))
                        .filter(ids -> !ids.isEmpty())
                        .collect(Collectors.joining("; ")))
                .collect(Collectors.joining(" / "));
    }

    private static String ids(Object elements) {
        return elements == null
                ? ""
                : ((List<?>) elements)
                        .stream().map(e -> (String) ((Element) e).id()).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0  | both | A
            1  | out  | A; e1 e2 e3 / B C; e4 e5
            2  | out  | A; e1 e2 e3 / B C; e4 e5 e6 / D; e8
            99 | out  | A; e1 e2 e3 / B C; e4 e5 e6 / D; e8
            1  | in   | A; e5 e7 / C E; e3
            1  | both | A; e1 e2 e3 e5 e7 / B C E; e4
            """)
    void theWorkedExample(int steps, String direction, String rows) {
        for (String label : List.of("link", "*")) {
            assertThat(text(g.call(SERVICE, Map.of("from", "A", "steps", steps, direction, label))
                            .toList()))
                    .isEqualTo(rows);
        }
        assertThat(graph.subgraph("A").run().plan().toString()).contains(onView ? "on the view" : "on the store");
    }

    @Test
    void aNamedViewServesOnlyTheQueriesThatItCovers() {
        g.V("A").next().addEdge("other", g.V("D").next(), T.id, "e9");
        graph.tx().commit();
        graph.views().create(ViewDefinition.named("links").withEdgeLabels("link"));
        graph.views().create(ViewDefinition.named("bare").withProperties());
        graph.tx().commit();
        g.E("e2").drop().iterate();

        Subgraph covered = graph.subgraph("A").out("link").run();
        assertThat(text(covered)).isEqualTo("A; e1 e3 / B C; e4 e5");
        assertThat(covered.plan().toString()).contains(onView ? "on the view 'links'" : "on the store");
        Subgraph wider = graph.subgraph("A").out("link", "other").run();
        assertThat(text(wider)).isEqualTo("A; e1 e3 e9 / B C D; e4 e5 e6 e8");
        assertThat(wider.plan().toString()).doesNotContain("'links'", "'bare'");
    }

    @Test
    void theDefaultIsOneStepBothWays() {
        assertThat(text(graph.subgraph("A").run())).isEqualTo("A; e1 e2 e3 e5 e7 / B C E; e4");
        assertThat(text(graph.subgraph("D", "A", "B", "A").steps(0).run())).isEqualTo("A B D; e1 e2 e8");
        assertThat(graph.subgraph().run().rows()).isEmpty();
    }

    @Test
    void aTraversalFeedsOneSubgraph() {
        Map<String, Object> none = Map.of("steps", 0);
        assertThat(text(g.V("A").out().call(SERVICE, none).toList())).isEqualTo("B C; e4");
        assertThat(text(g.V("A").out().fold().call(SERVICE).with("steps", 0).toList()))
                .isEqualTo("B C; e4");
        assertThat(text(g.withComputer().V("A").out().call(SERVICE, none).toList()))
                .isEqualTo("B C; e4");
        assertThat(text(g.withComputer()
                        .inject(1)
                        .flatMap(V("B", "C"))
                        .call(SERVICE, none)
                        .toList()))
                .isEqualTo("B C; e4");
        assertThat(text(g.V("B", "C").flatMap(call(SERVICE, none)).toList())).isEqualTo("B / C");
        assertThat(g.V().hasLabel("none").call(SERVICE).toList()).isEmpty();
        assertThatThrownBy(() -> g.E("e1").call(SERVICE).iterate()).hasMessageContaining("not from e[e1]");
        assertThatThrownBy(() -> g.V().call(SERVICE, Map.of("from", "A")).iterate())
                .hasMessageContaining("leave out 'from'");
    }

    @Test
    void filtersPruneAndStartsAreExempt() {
        var query = graph.subgraph("A").steps(2).out();
        assertThat(text(query.vertexFilter(not(hasId("A", "B"))).run())).isEqualTo("A; e3 / C; e5 e6 / D; e8");
        assertThat(text(query.edgeFilter(not(has("number", 3))).run())).isEqualTo("A; e1 e2 / B; e4 / C; e5");
        for (Object filter : List.of("has('number', 1).or().has('number', 4)", hasId("e1", "e4"))) {
            assertThat(text(g.call(SERVICE, Map.of("from", "A", "steps", 2, "edgeFilter", filter))
                            .toList()))
                    .isEqualTo("A; e1 / B; e4 / C");
        }
    }

    @Test
    void aFilterCannotWrite() {
        for (String filter : List.of("drop()", "where(property('x', 1))", "not(call('lockstep.job.list'))")) {
            assertThatThrownBy(() -> g.call(SERVICE, Map.of("from", "A", "vertexFilter", filter))
                            .iterate())
                    .hasMessageStartingWith("The vertexFilter cannot use");
        }
        assertThatThrownBy(
                        () -> graph.subgraph("A").edgeFilter(filter(t -> true)).run())
                .hasMessageContaining("lambda");
        assertThat(g.V().count().next()).isEqualTo(5);
    }

    @Test
    void partsCanBeLeftOut() {
        var query = graph.subgraph("A").out();
        assertThat(text(query.elements(Subgraph.Part.VERTICES).run())).isEqualTo("A / B C");
        assertThat(text(query.elements(Subgraph.Part.EDGES).run())).isEqualTo("e1 e2 e3 / e4 e5");

        var bare = query.properties(false)
                .edgeFilter(has("number", 3))
                .run()
                .graph()
                .traversal();
        assertThat(bare.E().id().toList()).containsExactly("e3");
        assertThat(bare.V().properties().toList()).isEmpty();
        assertThat(bare.E().properties().toList()).isEmpty();
    }

    @Test
    void uncommittedWritesAreSeenByTheirTransactionAlone() {
        g.E("e1").drop().iterate();
        g.E("e2").property("number", 20).iterate();
        g.V("B").next().addEdge("fresh", graph.addVertex(T.id, "F"), T.id, "e9");

        Subgraph own = graph.subgraph("B").run();
        assertThat(text(own)).isEqualTo("B; e2 e4 e9 / A C F; e3 e5");
        assertThat(own.graph().traversal().E("e2").values("number").next()).isEqualTo(20);
        assertThat(text(graph.subgraph("F").in("fresh").run())).isEqualTo("F; e9 / B");
        assertThat(CompletableFuture.supplyAsync(() -> text(graph.subgraph("B").run()))
                        .join())
                .isEqualTo("B; e1 e2 e4 / A C; e3 e5");

        graph.tx().rollback();
        assertThat(text(own)).isEqualTo("B; e2 e4 e9 / A C F; e3 e5");
        assertThatThrownBy(() -> graph.subgraph("B").out("fresh").run()).hasMessageContaining("'fresh'");
    }

    @Test
    void theResultCanBeTraversedAndAnalysed() {
        Subgraph subgraph = graph.subgraph("A").out().run();
        GraphTraversalSource inside = subgraph.graph().traversal();

        assertThat(inside.V("C").out().values("name").toList()).containsExactly("vertex A");
        assertThat(inside.withComputer().V().out().count().next()).isEqualTo(5);
        assertThat(inside.call("lockstep.bfs", Map.of("source", "B"))
                        .select("value")
                        .max()
                        .next())
                .hasToString("2");
        assertThat(inside.V("C").call(SERVICE, Map.of("out", "*")).count().next())
                .isEqualTo(2);
        assertThat(subgraph.snapshot().edgeCount()).isEqualTo(5);
    }

    @Test
    void rowsSurviveADriversSerialisers() throws Exception {
        Object row = g.call(SERVICE, Map.of("from", "A", "in", "*")).next();
        var json = GraphSONMapper.build().create().createMapper();
        Map<?, ?> read = json.readValue(json.writeValueAsString(row), Map.class);

        assertThat(read).isEqualTo(row);
        assertThat(((Vertex) ((List<?>) read.get("vertices")).get(0)).<String>value("name"))
                .isEqualTo("vertex A");
        assertThat(((Edge) ((List<?>) read.get("edges")).get(0)).<Integer>value("number"))
                .isEqualTo(5);
    }

    @Test
    void thePlanCountsEachOperatorsRows() {
        var query =
                graph.subgraph("A").steps(2).out().edgeFilter(not(hasId("e1"))).vertexFilter(not(hasId("D")));

        assertThat(query.run().plan().operators())
                .extracting(
                        Plan.Operator::name,
                        operator -> operator.cost().orElseThrow().rows())
                .containsExactly(
                        tuple("Start", 1L),
                        tuple("Loop", 2L),
                        tuple("Expand", 6L),
                        tuple("FilterEdges", 5L),
                        tuple("FilterVertices", 2L),
                        tuple("Collect", 7L));
        assertThat(query.explain().operators())
                .hasSize(6)
                .allMatch(operator -> operator.cost().isEmpty());
        assertThat(g.call(SERVICE, Map.of("from", "A", "explain", true))
                        .select("operator")
                        .toList())
                .containsExactly("Start", "Loop", "Expand", "Collect");
    }

    @Test
    void theCapFailsAndNeverTruncates() {
        assertThat(graph.subgraph("A").maxElements(10).run()).hasToString("subgraph[vertices:4 edges:6]");
        assertThatThrownBy(() -> graph.subgraph("A").maxElements(9).run())
                .hasMessageContainingAll("limit of 9 ", "maxElements");
        assertThat(g.call("lockstep.job.list").toList()).isEmpty();
    }

    @Test
    void badInputIsNamed() {
        assertThatThrownBy(() -> graph.subgraph("A").steps(-1).run()).hasMessageContainingAll("'steps'", "-1");
        assertThatThrownBy(() -> graph.subgraph("A", "Z").run()).hasMessageContaining("id 'Z'");
        assertThatThrownBy(() -> graph.subgraph("A").in("lnik").run())
                .hasMessage("No edge has the label 'lnik'. Did you mean 'link'?");
        assertThatThrownBy(() -> graph.subgraph("A").both("name").explain()).hasMessageContaining("label 'name'");
        assertThatThrownBy(() -> g.call(SERVICE).iterate()).hasMessageContaining("needs the parameter 'from'");
        for (Object filter : List.of("has(", "gt(3)", 7)) {
            assertThatThrownBy(() -> g.call(SERVICE, Map.of("from", "A", "edgeFilter", filter))
                            .iterate())
                    .hasMessageContaining("edgeFilter");
        }
    }
}
