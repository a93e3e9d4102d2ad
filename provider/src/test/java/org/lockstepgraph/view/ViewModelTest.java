package org.lockstepgraph.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lockstepgraph.view.Fixtures.WAIT;
import static org.lockstepgraph.view.Fixtures.open;
import static org.lockstepgraph.view.Fixtures.pageRank;
import static org.lockstepgraph.view.Fixtures.rows;
import static org.lockstepgraph.view.Fixtures.scanned;
import static org.lockstepgraph.view.Fixtures.snapshot;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.Contents;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.store.ConflictException;
import org.lockstepgraph.view.Views.Option;

/** Whatever happens, each view is what a scan gives, row for row, and what the graph's own elements say. */
@Timeout(120)
class ViewModelTest {
    private static final List<ViewDefinition> VIEWS = List.of(
            ViewDefinition.named("all").withCompactionThreshold(15),
            ViewDefinition.named("never compacted"),
            ViewDefinition.named("part")
                    .withVertexLabels("a")
                    .withProperties("p", "text")
                    .withEdgeProperties("w")
                    .withUpdateMode(UpdateMode.ASYNCHRONOUS)
                    .withCompactionThreshold(8),
            ViewDefinition.named("edges").withEdgeLabels("b").withProperties().withCompactionThreshold(1));

    @TempDir
    Path directory;

    private LockstepGraph graph;
    private final List<LockstepGraph> others = new ArrayList<>();

    @AfterEach
    void close() {
        graph.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void viewsFollowAnyHistory(int seed) {
        var random = new Random(seed);
        var changes = new RandomChanges(random);
        graph = open(directory);
        VIEWS.forEach(graph.views()::create);
        for (int step = 0; step < 60; step++) {
            act(step, changes);
            if (random.nextInt(3) > 0) {
                for (ViewDefinition view : VIEWS) {
                    checkCommitted(view);
                }
                checkCommitted(ViewDefinition.named(Views.AUTOMATIC));
            }
            if (!others.isEmpty()) {
                LockstepGraph behind = changes.pick(others);
                checkAgainstElements(behind, changes.pick(VIEWS));
            }
            graph.tx().rollback();
        }
    }

    private void act(int step, RandomChanges changes) {
        Random random = changes.random();
        String name = changes.pick(VIEWS).name();
        switch (random.nextInt(16)) {
            case 0 -> {
                changes.apply(graph, 10);
                checkAgainstElements(graph, changes.pick(VIEWS));
                graph.tx().rollback();
            }
            case 1 ->
                graph.load(sink -> {
                    sink.addVertex("x" + step, "a", "p", step);
                    sink.addVertex("y" + step, changes.pick(List.of("a", "b")));
                    sink.addEdge("x" + step, "y" + step, "b", "w", 1.0);
                });
            case 2 -> {
                others.clear();
                graph.close();
                graph = open(directory);
            }
            case 3 -> graph.views().release(name);
            case 4 -> graph.views().rebuild(name, Option.ASYNC);
            case 5 -> graph.views().await(name, WAIT);
            case 6, 7, 8 -> {
                // These take their numbers now and commit later, so elements arrive out of order.
                LockstepGraph other = graph.tx().createThreadedTx();
                addOnly(other, random);
                others.add(other);
                addOnly(graph, random);
                graph.tx().commit();
            }
            case 9, 10, 11 -> commitAnother(random);
            default -> {
                ViewDefinition view = changes.pick(VIEWS);
                for (int part = 0; part < 3; part++) {
                    changes.apply(graph, random.nextInt(8));
                    checkAgainstElements(graph, view);
                }
                graph.tx().commit();
            }
        }
    }

    private static void addOnly(Graph graph, Random random) {
        Vertex added = graph.addVertex(T.label, "a", "int", random.nextInt());
        Vertex first = graph.vertices().next();
        first.addEdge("b", added, "w", random.nextDouble());
        added.addEdge("a", first);
        first.addEdge(random.nextBoolean() ? "a" : "b", first, "w", random.nextDouble());
    }

    private void commitAnother(Random random) {
        if (!others.isEmpty()) {
            try {
                others.remove(random.nextInt(others.size())).tx().commit();
            } catch (ConflictException lost) {
                assertThat(lost).hasMessageContaining("removed");
            }
        }
    }

    private void checkCommitted(ViewDefinition view) {
        Snapshot kept = snapshot(graph, view.name());
        Snapshot afresh = scanned(graph, view.selection());
        assertThat(Contents.of(kept)).as(view.name()).isEqualTo(Contents.of(afresh));
        assertThat(rows(kept)).as(view.name()).isEqualTo(rows(afresh));
        assertThat(pageRank(graph, kept)).containsExactly(pageRank(graph, afresh), within(1e-15));
        ViewInfo info = graph.views().get(view.name());
        assertThat(List.of(info.vertices(), info.edges()))
                .isEqualTo(List.of((long) afresh.vertexCount(), (long) afresh.edgeCount()));
    }

    private static void checkAgainstElements(LockstepGraph graph, ViewDefinition view) {
        List<String> expected = Contents.of(graph, view.selection());
        assertThat(Contents.of(snapshot(graph, view.name()))).as(view.name()).isEqualTo(expected);
    }
}
