package org.lockstepgraph.tests.computer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lockstepgraph.tests.computer.Program.OUT;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer.Persist;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer.ResultGraph;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.computer.SnapshotGraph;

/** Where a job's results go: into a new graph, or into the caller's transaction. */
class ResultGraphTest {
    private final LockstepGraph graph = Graphs.modern(true);
    private final GraphTraversalSource g = graph.traversal();

    @AfterEach
    void close() {
        graph.close();
    }

    private static Graph run(Graph on, ResultGraph result, Program.Body body) throws Exception {
        return on.compute()
                .program(new Program(1, body))
                .result(result)
                .persist(Persist.VERTEX_PROPERTIES)
                .submit()
                .get()
                .graph();
    }

    private void inAnotherTransaction(Runnable work) {
        CompletableFuture.runAsync(() -> {
                    work.run();
                    graph.tx().commit();
                })
                .join();
    }

    @Test
    void storesSeveralValuesWithTheirMetaProperties() throws Exception {
        run(graph, ResultGraph.ORIGINAL, (vertex, messenger, memory) -> {
            vertex.property(Cardinality.list, OUT, "a", "by", "first");
            vertex.property(Cardinality.list, OUT, "b").property("by", "second");
            vertex.property(Cardinality.set, OUT, "a");
        });
        graph.tx().commit();
        assertThat(g.V(1).values(OUT).toList()).containsExactly("a", "b");
        assertThat(g.V(1).properties(OUT).values("by").toList()).containsExactly("first", "second");
    }

    @Test
    void writesIntoTheCallersTransaction() throws Exception {
        assertThat(run(graph, ResultGraph.ORIGINAL, (vertex, messenger, memory) -> vertex.property(OUT, 1)))
                .isSameAs(graph);
        assertThat(g.V().has(OUT).count().next()).isEqualTo(6);
        inAnotherTransaction(() -> assertThat(g.V().has(OUT).count().next()).isZero());
        graph.tx().rollback();
        assertThat(g.V().has(OUT).count().next()).isZero();
    }

    @Test
    void passesOverVerticesThatWereRemovedMeanwhile() throws Exception {
        run(graph, ResultGraph.ORIGINAL, (vertex, messenger, memory) -> {
            vertex.property(OUT, 1);
            if (vertex.id().equals(1)) {
                inAnotherTransaction(() -> g.V(2).drop().iterate());
            }
        });
        graph.tx().commit();
        assertThat(g.V().has(OUT).id().toList()).containsExactlyInAnyOrder(1, 3, 4, 5, 6);
    }

    @Test
    void writesNothingIfOneValueCannotBeStored() {
        assertThatThrownBy(() -> run(
                        graph,
                        ResultGraph.ORIGINAL,
                        (vertex, messenger, memory) ->
                                vertex.property(OUT, vertex.id().equals(5) ? new Object() : 1)))
                .isInstanceOf(ExecutionException.class)
                .hasMessageContaining("java.lang.Object");
        assertThat(g.V().has(OUT).count().next()).isZero();
    }

    @Test
    void aProgramReplacesRemovesOrKeepsStoredValuesOnlyInItsResult() throws Exception {
        g.V().property(OUT, "stored").iterate();
        Program.Body body = (vertex, messenger, memory) -> {
            switch ((Integer) vertex.id()) {
                case 1 -> vertex.property(OUT, vertex.value(OUT) + "!");
                case 2 -> vertex.property(OUT).remove();
                case 3 -> vertex.property(Cardinality.list, OUT, "more");
                default -> {}
            }
        };
        List<Object> expected = List.of("stored!", "stored", "more", "stored");
        assertThat(run(graph, ResultGraph.NEW, body)
                        .traversal()
                        .V(1, 2, 3, 4)
                        .values(OUT)
                        .toList())
                .isEqualTo(expected);
        assertThat(g.V().values(OUT).toList()).hasSize(6).containsOnly("stored");
        run(graph, ResultGraph.ORIGINAL, body);
        assertThat(g.V(1, 2, 3, 4).values(OUT).toList()).isEqualTo(expected);
    }

    @Test
    void aResultGraphKeepsItsVersionForColumnsThatItReadsLate() throws Exception {
        Graph result = run(graph, ResultGraph.NEW, (vertex, messenger, memory) -> vertex.property(OUT, 1));
        g.V().property("name", "changed").iterate();
        graph.tx().commit();
        assertThat(result.traversal().V(1).values("name").next()).isEqualTo("marko");
    }

    @Test
    void aPropertyFilterChangesNothingButWhatTheJobSees() throws Exception {
        try (LockstepGraph crew = Graphs.copy(TinkerFactory.createTheCrew(), true)) {
            Graph result = crew.compute()
                    .program(new Program(1, (vertex, messenger, memory) -> {}))
                    .vertexProperties(__.<Vertex>start().properties("location").has("startTime", P.gte(2005)))
                    .submit()
                    .get()
                    .graph();
            assertThat(result.traversal().V(1).values().toList()).containsExactly("santa fe");
            assertThat(crew.traversal().V(1).values().count().next()).isEqualTo(5);
        }
    }

    @Test
    void aSnapshotOfAnotherProviderIsLosslessAndApartFromIt() throws Exception {
        Graph tinker = new RandomGraph(2, 50, 120).tinker();
        SnapshotGraph snapshot = SnapshotGraph.of(tinker);
        assertThat(contents(snapshot)).isEqualTo(contents(tinker));

        run(snapshot, ResultGraph.ORIGINAL, (vertex, messenger, memory) -> vertex.property(OUT, 1));
        assertThat(snapshot.traversal().V().has(OUT).count().next()).isEqualTo(50);
        assertThat(tinker.traversal().V().has(OUT).count().next()).isZero();
        assertThatThrownBy(snapshot::addVertex).isInstanceOf(UnsupportedOperationException.class);
        assertThat(snapshot.features().toString()).contains("AddVertices: false");
    }

    private static List<List<String>> contents(Graph graph) {
        GraphTraversalSource source = graph.traversal();
        return List.of(
                Answers.sorted(source.V().valueMap(true)),
                Answers.sorted(
                        source.V().properties().project("id", "meta").by(T.id).by(__.valueMap())),
                Answers.sorted(source.E().elementMap()),
                Answers.sorted(source.V().inE("knows", "near").path()));
    }
}
