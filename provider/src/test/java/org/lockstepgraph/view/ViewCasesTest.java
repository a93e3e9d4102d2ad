package org.lockstepgraph.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lockstepgraph.view.Fixtures.WAIT;
import static org.lockstepgraph.view.Fixtures.collected;
import static org.lockstepgraph.view.Fixtures.elsewhere;
import static org.lockstepgraph.view.Fixtures.open;
import static org.lockstepgraph.view.Fixtures.pageRank;
import static org.lockstepgraph.view.Fixtures.scanned;
import static org.lockstepgraph.view.Fixtures.snapshot;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ShortestPath;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.store.Selection;
import org.lockstepgraph.view.ViewInfo.Status;
import org.lockstepgraph.view.Views.Option;

/** Single changes and races, each checked by neighbours, degrees and an algorithm, with and without the computer. */
@Timeout(120)
class ViewCasesTest {
    private static final String NAME = "v";

    private final LockstepGraph graph = open(null);
    private final Views views = graph.views();
    private final GraphTraversalSource g = graph.traversal();
    private final GraphTraversalSource jobs = g.with(Views.OPTION, NAME).withComputer();

    @AfterEach
    void close() {
        graph.close();
    }

    /** Commits vertices A to D and some edges, and builds the views. */
    private void given(int threshold, String... edges) {
        List.of("A", "B", "C", "D").forEach(id -> graph.addVertex(T.id, id));
        Arrays.stream(edges).forEach(this::add);
        views.create(ViewDefinition.named(NAME).withCompactionThreshold(threshold));
        views.rebuild(Views.AUTOMATIC);
    }

    /** An edge's id spells it: "AB7" leads from A to B and weighs 7. */
    private void add(String edge) {
        Vertex from = graph.vertices(edge.substring(0, 1)).next();
        from.addEdge("e", graph.vertices(edge.substring(1, 2)).next(), T.id, edge, "w", weight(edge));
        graph.tx().commit();
    }

    private void remove(String edge) {
        graph.edges(edge).next().remove();
        graph.tx().commit();
    }

    private static double weight(String edge) {
        return Double.parseDouble(edge.substring(2));
    }

    private void expect(String... edges) {
        for (GraphTraversalSource source : List.of(g, jobs, g.withComputer())) {
            for (Object id : g.V().id().toList()) {
                List<String> out = Arrays.stream(edges)
                        .filter(edge -> edge.startsWith((String) id))
                        .map(edge -> edge.substring(1, 2))
                        .toList();
                assertThat(source.V(id).out().id().toList()).containsExactlyInAnyOrderElementsOf(out);
                assertThat(source.V(id).in().count().next())
                        .isEqualTo(Arrays.stream(edges)
                                .filter(edge -> edge.startsWith((String) id, 1))
                                .count());
            }
        }
        Snapshot view = snapshot(graph, NAME);
        assertThat(IntStream.range(0, view.edgeCount()).mapToObj(view.edgeIds()::id))
                .containsExactlyInAnyOrder((Object[]) edges);
        for (String edge : edges) {
            assertThat(view.edgeColumn("w").get(view.edgeIds().indexOf(edge))).isEqualTo(weight(edge));
        }
        assertThat(pageRank(graph, view)).isEqualTo(pageRank(graph, scanned(graph, Selection.ALL)));
        graph.tx().rollback();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000})
    void removeAnEdgeOfTheBase(int threshold) {
        given(threshold, "AB1", "AC1");
        remove("AB1");
        expect("AC1");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000})
    void addAnEdgeAndRemoveIt(int threshold) {
        given(threshold, "AB1");
        add("AC1");
        remove("AC1");
        expect("AB1");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000})
    void removeAnEdgeAddAnotherAndRemoveThat(int threshold) {
        given(threshold, "AB1");
        remove("AB1");
        add("AB2");
        remove("AB2");
        expect();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000})
    void removeTheFirstOfThreeWeightedEdges(int threshold) {
        given(threshold, "AB1", "AB2", "AC3");
        expect("AB1", "AB2", "AC3");
        remove("AB1");
        expect("AB2", "AC3");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000})
    void removeAVertexAndAddAnother(int threshold) {
        given(threshold, "AB1", "BC1", "CD1");
        graph.vertices("B").next().remove();
        graph.addVertex(T.id, "E");
        add("EA1");
        expect("CD1", "EA1");
        assertThat(jobs.V()
                        .connectedComponent()
                        .groupCount()
                        .by(ConnectedComponentVertexProgram.COMPONENT)
                        .next())
                .isEqualTo(Map.of("A", 2L, "C", 2L));
    }

    @Test
    void changeOnlyAWeight() {
        given(1000, "AB1", "BC1");
        add("AC5");
        Supplier<Integer> length = () -> jobs.V("A")
                .shortestPath()
                .with(ShortestPath.edges, Direction.OUT)
                .with(ShortestPath.distance, "w")
                .with(ShortestPath.target, __.hasId("C"))
                .next()
                .size();
        assertThat(length.get()).isEqualTo(3);
        Snapshot before = snapshot(graph, NAME);

        graph.edges("BC1").next().property("w", 9.0);
        graph.tx().commit();

        assertThat(length.get()).isEqualTo(2);
        assertThat(snapshot(graph, NAME).topology()).isSameAs(before.topology());
    }

    @Test
    void closeATriangle() {
        given(1000, "AB1", "BC1");
        Supplier<Long> corners = () ->
                jobs.V().as("a").out().out().out().where(P.eq("a")).count().next();
        assertThat(corners.get()).isZero();
        add("CA1");
        assertThat(corners.get()).isEqualTo(3);
        assertThat(values("triangleCount")).isEqualTo(Map.of("A", 1L, "B", 1L, "C", 1L, "D", 0L));
        remove("BC1");
        assertThat(values("triangleCount")).isEqualTo(Map.of("A", 0L, "B", 0L, "C", 0L, "D", 0L));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000})
    void aMutualNeighbourCountsOnce(int threshold) {
        given(threshold, "AB1", "AC1", "BC1");
        assertThat(values("lcc")).containsEntry("A", 0.5);
        add("BA1");
        assertThat(values("lcc")).containsEntry("A", 0.5);
        add("CB1");
        assertThat(values("lcc")).containsEntry("A", 1.0);
    }

    private Map<Object, Object> values(String algorithm) {
        return g.call("lockstep." + algorithm, Map.of("view", NAME))
                .<Object, Object>group()
                .by(__.select("vertex").id())
                .by(__.select("value"))
                .next();
    }

    @Test
    void aKeyThatHeldIntsTakesOtherTypes() {
        List<Object> values = new ArrayList<>(IntStream.range(0, 1000).boxed().toList());
        values.forEach(value -> graph.addVertex("k", value));
        graph.tx().commit();
        views.create(ViewDefinition.named(NAME).withProperties("k").withCompactionThreshold(2));
        for (Object value : List.of(0.5, 1L << 60, "text")) {
            values.add(value);
            graph.addVertex("k", value);
            graph.tx().commit();
            assertThat(jobs.V().values("k").toList()).containsExactlyInAnyOrderElementsOf(values);
            views.await(NAME, WAIT);
        }
    }

    @Test
    void commitAndReadWhileACompactionRuns() {
        given(2, "AB1", "AB2");
        try (var gate = new Fixtures.Gate(graph)) {
            add("BC1");
            add("CD1");
            gate.awaitArrival();
            remove("AB1");
            expect("AB2", "BC1", "CD1");
            assertThat(views.get(NAME).pendingChanges()).isEqualTo(3);
        }
        assertThat(views.await(NAME, WAIT).pendingChanges()).isEqualTo(1);
        expect("AB2", "BC1", "CD1");
    }

    @Test
    void addAnEdgeWhileACompactionRuns() {
        given(1, "AB1");
        try (var gate = new Fixtures.Gate(graph)) {
            add("BC1");
            gate.awaitArrival();
            add("BC2");
        }
        assertThat(views.await(NAME, WAIT).pendingChanges()).isZero();
        expect("AB1", "BC1", "BC2");
    }

    @ParameterizedTest
    @EnumSource(UpdateMode.class)
    void commitDuringARebuildAndThenNoMore(UpdateMode mode) {
        given(1000, "AB1");
        views.alter(NAME, view -> view.withUpdateMode(mode));
        try (var gate = new Fixtures.Gate(graph)) {
            assertThat(views.rebuild(NAME, Option.ASYNC).status()).isEqualTo(Status.BUILDING);
            gate.awaitArrival();
            add("BC1");
            assertThatThrownBy(() -> views.await(NAME, Duration.ofMillis(1))).hasMessageContaining("still BUILDING");
        }
        assertThat(views.await(NAME, WAIT))
                .extracting(ViewInfo::status, ViewInfo::edges)
                .containsExactly(Status.READY, 2L);
        expect("AB1", "BC1");
    }

    @Test
    void anOlderBuildThatFinishesLaterIsNotPublished() {
        given(1000, "AB1");
        views.release(NAME);
        CompletableFuture<Snapshot> older;
        try (var gate = new Fixtures.Gate(graph)) {
            older = CompletableFuture.supplyAsync(() -> snapshot(graph, NAME));
            gate.awaitArrival();
            graph.load(sink -> sink.addVertex("E", "vertex"));
            assertThat(snapshot(graph, NAME).vertexCount()).isEqualTo(5);
        }
        assertThat(older.join().vertexCount()).isEqualTo(4);
        assertThat(views.await(NAME, WAIT).vertices()).isEqualTo(5);
        assertThat(jobs.V().count().next()).isEqualTo(5);
    }

    @Test
    void aCompactionThatFinishesAfterAReleaseIsNotPublished() {
        given(1, "AB1");
        try (var gate = new Fixtures.Gate(graph)) {
            add("BC1");
            gate.awaitArrival();
            views.release(NAME);
            assertThat(views.get(NAME).status()).isEqualTo(Status.NOT_BUILT);
            add("CD1");
        }
        views.await(NAME, WAIT);
        expect("AB1", "BC1", "CD1");
    }

    @Test
    void aReaderKeepsItsVersionUntilItEnds() {
        given(1, "AB1");
        var base = new WeakReference<>(snapshot(graph, NAME));
        for (String edge : List.of("BC1", "CD1", "DA1")) {
            elsewhere(graph, () -> add(edge));
            views.await(NAME, WAIT);
        }

        assertThat(collected(base)).isFalse();
        assertThat(snapshot(graph, NAME)).isSameAs(base.get());
        expect("AB1");

        expect("AB1", "BC1", "CD1", "DA1");
        assertThat(collected(base)).isTrue();
    }

    @Test
    void aViewsFailureFailsNoCommit() {
        given(1, "AB1");
        views.registry.beforeFinishing = () -> {
            throw new OutOfMemoryError("no room");
        };
        add("BC1");
        assertThat(views.await(NAME, WAIT))
                .extracting(ViewInfo::status, ViewInfo::failure)
                .containsExactly(Status.FAILED, "no room");
        add("CD1");

        views.registry.beforeFinishing = () -> {};
        expect("AB1", "BC1", "CD1");
        assertThat(views.get(NAME).status()).isEqualTo(Status.READY);
    }
}
