package org.lockstepgraph.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.Contents;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.snapshot.Snapshot;

class GraphHostTest {
    private final LockstepGraph graph =
            LockstepGraph.open(new MapConfiguration(Map.of("lockstep.allowNullPropertyValues", "true")));

    @AfterEach
    void close() {
        graph.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void aSnapshotIsWhatTheTransactionSaw(int seed) {
        var random = new Random(seed);
        for (int round = 0; round < 8; round++) {
            new RandomChanges(random).apply(graph, random.nextInt(80));
            List<String> seen = Contents.of(graph);
            Snapshot uncommitted = snapshot();
            graph.tx().commit();
            Snapshot committed = snapshot();
            // Neither has loaded its columns yet, and they must not show what comes next.
            new RandomChanges(random).apply(graph, 10);
            graph.tx().commit();

            assertThat(Contents.of(uncommitted)).isEqualTo(seen);
            assertThat(Contents.of(committed)).isEqualTo(seen);
            assertThat(edgeOrder(uncommitted)).isEqualTo(edgeOrder(committed));
        }
    }

    @Test
    void scansAGraphOfManyPartsWithGapsAndAHub() {
        var random = new Random(7);
        graph.load(sink -> {
            IntStream.range(0, 3000)
                    .forEach(id -> sink.addVertex(id, "l" + id % 3, "p", id < 1000 ? id : (Object) "s"));
            for (int edge = 0; edge < 6000; edge++) {
                sink.addEdge(edge % 3 == 0 ? 5 : random.nextInt(3000), random.nextInt(3000), "e" + edge % 2, "w", edge);
            }
        });
        assertThat(Contents.of(snapshot())).isEqualTo(Contents.of(graph));
        IntStream.range(0, 3000)
                .filter(id -> id % 7 == 0 || id / 200 == 4)
                .forEach(id -> graph.vertices(id).next().remove());
        graph.tx().commit();
        assertThat(Contents.of(snapshot())).isEqualTo(Contents.of(graph));
    }

    @Test
    void keepsTheSnapshotUntilAnElementChanges() {
        graph.addVertex("name", "a");
        graph.tx().commit();
        Snapshot first = snapshot();
        graph.createIndex("name", Vertex.class);
        assertThat(snapshot()).isSameAs(first);

        graph.addVertex();
        assertThat(snapshot().vertexCount()).isEqualTo(2);
        assertThat(CompletableFuture.supplyAsync(this::snapshot).join()).isSameAs(first);

        graph.tx().commit();
        assertThat(snapshot().vertexCount()).isEqualTo(2);
    }

    @Test
    void aTransactionThatIsBehindGetsItsOwnVersion() {
        graph.addVertex();
        graph.tx().commit();
        graph.tx().open();
        Snapshot later = CompletableFuture.supplyAsync(() -> {
                    graph.addVertex();
                    graph.tx().commit();
                    return snapshot();
                })
                .join();

        assertThat(snapshot().vertexCount()).isEqualTo(1);
        graph.tx().rollback();
        assertThat(snapshot()).isSameAs(later);
    }

    private Snapshot snapshot() {
        return Fixtures.snapshot(graph, Views.AUTOMATIC);
    }

    private static List<Object> edgeOrder(Snapshot snapshot) {
        return IntStream.range(0, snapshot.edgeCount())
                .mapToObj(snapshot.edgeIds()::id)
                .toList();
    }
}
