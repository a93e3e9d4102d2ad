package org.lockstepgraph;

import static org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.store.ConflictException;

@Timeout(60)
class TransactionTest {
    private final LockstepGraph graph = LockstepGraph.open();
    private final GraphTraversalSource g = graph.traversal();

    @BeforeEach
    void addTwoVerticesAndAnEdge() {
        graph.addVertex(T.id, 1, "a", 0, "b", 0).addEdge("e", graph.addVertex(T.id, 2), T.id, 7, "a", 0, "b", 0);
        g.tx().commit();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private GraphTraversalSource begin() {
        return graph.tx().<Graph>createThreadedTx().traversal();
    }

    /** Runs both from the same version, commits the first, and returns the second's commit. */
    private Runnable race(
            Function<GraphTraversalSource, Traversal<?, ?>> first,
            Function<GraphTraversalSource, Traversal<?, ?>> second) {
        GraphTraversalSource winner = begin();
        GraphTraversalSource loser = begin();
        first.apply(winner).iterate();
        second.apply(loser).iterate();
        winner.tx().commit();
        return loser.tx()::commit;
    }

    private static void assertConflict(Runnable commit, String cause) {
        assertThatThrownBy(commit::run).isInstanceOf(ConflictException.class).hasMessageContaining(cause);
    }

    @Test
    void anIdCanBeUsedAgainAfterItsVertexIsDropped() {
        Vertex old = g.V(1).next();
        g.tx().commit();
        g.V(1).drop().iterate();
        g.tx().commit();
        g.addV("again").property(T.id, 1).iterate();
        g.tx().commit();

        assertThat(g.V(1).label().toList()).containsExactly("again");
        assertThatThrownBy(() -> old.property("a", 1)).hasMessage("Vertex with id 1 was removed.");
    }

    @Test
    void anEdgeToAVertexThatWasDroppedMeanwhileIsRefused() {
        assertConflict(
                race(t -> t.V(2).drop(), t -> t.V(2).as("to").V(1).addE("late").to("to")), "an end of the new edge");
        assertThat(g.V(1).bothE().toList()).isEmpty();
    }

    @Test
    void aVertexThatGainedAnEdgeMeanwhileIsNotDropped() {
        assertConflict(
                race(t -> t.V(2).as("to").V(1).addE("late").to("to"), t -> t.V(2).drop()),
                "vertex 2 was given an edge");
        assertThat(g.V(2).inE().label().toList()).containsExactlyInAnyOrder("e", "late");
    }

    @Test
    void oneOfTwoWhoCreateAnIdFails() {
        assertConflict(
                race(t -> t.addV("first").property(T.id, 9), t -> t.addV().property(T.id, 9L)), "vertex 9 was added");
        assertThat(g.V(9).label().toList()).containsExactly("first");
    }

    @Test
    void aGeneratedIdNeverEqualsASuppliedOne() {
        for (int i = 0; i < 5; i++) {
            graph.addVertex();
        }
        g.tx().commit();
        assertThat(g.V().id().toList().stream().map(id -> ((Number) id).longValue()))
                .hasSize(7)
                .doesNotHaveDuplicates();

        GraphTraversalSource other = begin();
        other.addV().property(T.id, graph.addVertex().id()).iterate();
        other.tx().commit();
        assertConflict(g.tx()::commit, "was added");
    }

    @Test
    void differentKeysOfOneElementMerge() {
        race(
                        t -> t.V(1).property("a", 1).outE().property("a", 1),
                        t -> t.V(1).property("b", 2).outE().property("b", 2))
                .run();
        assertThat(g.V(1).values("a", "b").toList()).containsExactly(1, 2);
        assertThat(g.E(7).values("a", "b").toList()).containsExactly(1, 2);
    }

    @Test
    void theSameKeyConflictsEvenWithTheSameValue() {
        assertConflict(race(t -> t.V(1).property("a", 1), t -> t.V(1).property("a", 1)), "'a' of vertex 1");
        assertConflict(race(t -> t.E(7).property("a", 1), t -> t.E(7).property("a", 1)), "'a' of edge 7");
        assertConflict(
                race(
                        t -> t.V(1).property(list, "b", 1),
                        t -> t.V(1).properties("b").drop()),
                "'b' of vertex 1");
    }

    @Test
    void eightThreadsAddEdgesToOneVertex() throws Exception {
        Vertex hub = g.V(1).next();
        g.tx().commit();
        inThreads(8, () -> {
            for (int i = 0; i < 100; i++) {
                hub.addEdge("spoke", graph.addVertex());
                g.tx().commit();
            }
        });
        assertThat(g.V(1).out("spoke").toSet()).hasSize(800);
    }

    @Test
    void retriedIncrementsAreAllCounted(@TempDir Path directory) throws Exception {
        try (LockstepGraph durable = LockstepGraph.open(directory)) {
            Vertex counter = durable.addVertex("n", 0);
            durable.tx().commit();
            inThreads(4, () -> {
                for (int done = 0; done < 25; ) {
                    counter.property("n", counter.<Integer>value("n") + 1);
                    done += commits(durable) ? 1 : 0;
                }
            });
        }
        try (LockstepGraph reopened = LockstepGraph.open(directory)) {
            assertThat(reopened.traversal().V().values("n").toList()).containsExactly(100);
        }
    }

    @Test
    void concurrentUpsertsOnAUniqueIndexMakeOneVertex() throws Exception {
        graph.createUniqueIndex("email", Vertex.class);
        inThreads(4, () -> {
            for (int user = 0; user < 50; ) {
                g.mergeV(Map.<Object, Object>of("email", "user" + user)).iterate();
                user += commits(graph) ? 1 : 0;
            }
        });
        assertThat(g.V().values("email").toList()).hasSize(50).doesNotHaveDuplicates();
    }

    @Test
    void aScanGoesOnAcrossCommitsAndMeetsNothingThatItAdded() {
        for (int i = 0; i < 500; i++) {
            graph.addVertex();
            if (i == 400) {
                g.tx().commit();
            }
        }
        List<Object> met = new ArrayList<>();
        graph.vertices().forEachRemaining(vertex -> {
            met.add(vertex.id());
            graph.addVertex();
            g.tx().commit();
        });
        assertThat(met).hasSize(502).doesNotHaveDuplicates();
    }

    @Test
    void variablesAreTransactional() {
        graph.variables().set("kept", 1);
        g.tx().commit();
        graph.variables().set("lost", 2);
        g.tx().rollback();
        assertThat(graph.variables().asMap()).isEqualTo(Map.of("kept", 1));

        Graph other = graph.tx().createThreadedTx();
        other.variables().remove("kept");
        graph.variables().set("kept", 3);
        other.tx().commit();
        assertConflict(g.tx()::commit, "'kept'");
    }

    @Test
    void listenersHearAConflictAsARollback() {
        List<Transaction.Status> heard = new ArrayList<>();
        g.tx().addTransactionListener(heard::add);
        g.V(1).property("a", 1).iterate();
        race(t -> t.V(1).property("a", 2), t -> t.V(1)).run();
        assertConflict(g.tx()::commit, "'a' of vertex 1");
        assertThat(heard).containsExactly(Transaction.Status.ROLLBACK);
    }

    @Test
    void aRefusedWriteLeavesNothing() {
        assertThatThrownBy(() -> graph.addVertex("a", 1, "b", new Object()))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> g.V(1).property("a", new Object()).iterate())
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> graph.addVertex("a", 1, "k".repeat(65_537), 1))
                .hasMessageContaining("at most 65536 characters");
        assertThat(g.V().values("a").toList()).containsExactly(0);
    }

    @Test
    void aScanSeesWhatOthersRemovedBeforeItsThreadLoaded() {
        Vertex hub = g.V(1).next();
        hub.addEdge("e", graph.addVertex(T.id, 3));
        g.tx().commit();
        Iterator<Edge> edges = hub.edges(Direction.OUT);
        assertThat(edges.next().id()).isEqualTo(7);
        race(t -> t.V(3).drop(), t -> t.V(1)).run();
        graph.load(sink -> sink.addVertex("loaded", "v"));
        assertThat(edges).isExhausted();
    }

    @Test
    void aDuplicateThatWasThereAllAlongIsNoConflict() {
        g.V(2).property("a", 0).iterate();
        GraphTraversalSource other = begin();
        other.addV().iterate();
        other.tx().commit();
        graph.createUniqueIndex("a", Vertex.class);
        assertThatThrownBy(g.tx()::commit)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("unique");
    }

    @Test
    void anElementMapCanBeStored() {
        Map<Object, Object> map = g.E(7).elementMap().next();
        graph.variables().set("edge", map);
        g.tx().commit();
        assertThat(graph.variables().<Object>get("edge")).contains(map);
    }

    @Test
    void closingUnderRunningWorkGivesExceptions() throws Exception {
        var rounds = new AtomicInteger();
        inThreads(
                4,
                () -> assertThatThrownBy(() -> {
                            while (true) {
                                g.V(1).as("hub").addV().addE("e").from("hub").iterate();
                                g.V().both().limit(200).valueMap().toList();
                                g.tx().commit();
                                if (rounds.incrementAndGet() == 50) {
                                    graph.close();
                                }
                            }
                        })
                        .isInstanceOf(IllegalStateException.class)
                        .hasMessageContaining("closed"));
    }

    private static boolean commits(Graph graph) {
        try {
            graph.tx().commit();
            return true;
        } catch (ConflictException e) {
            return false;
        }
    }

    private static void inThreads(int count, Runnable work) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            for (Future<Object> done : threads.invokeAll(Collections.nCopies(count, Executors.callable(work)))) {
                done.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
