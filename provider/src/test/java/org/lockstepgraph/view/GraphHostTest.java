package org.lockstepgraph.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.Contents;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Snapshot;

class GraphHostTest {
    private static final List<Object> VALUES = Arrays.asList(1, 2L, 0.5, 1.5f, "s", true, null, List.of(1, "x"));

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
            for (int step = random.nextInt(80); step > 0; step--) {
                change(random);
            }
            List<String> seen = Contents.of(graph);
            Snapshot uncommitted = snapshot();
            graph.tx().commit();
            Snapshot committed = snapshot();
            // Neither has loaded its columns yet, and they must not show what comes next.
            IntStream.range(0, 10).forEach(step -> change(random));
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
        try (ComputerHost.Pin pin = graph.host().pin(Map.of());
                Job job = graph.host().pool().start("test")) {
            return pin.snapshot(job);
        }
    }

    private static List<Object> edgeOrder(Snapshot snapshot) {
        return IntStream.range(0, snapshot.edgeCount())
                .mapToObj(snapshot.edgeIds()::id)
                .toList();
    }

    private void change(Random random) {
        List<Vertex> vertices = IteratorUtils.list(graph.vertices());
        List<Edge> edges = IteratorUtils.list(graph.edges());
        String key = pick(List.of("p", "q"), random);
        String label = pick(List.of("a", "b"), random);
        String id = "id" + random.nextInt(12);
        int choice = vertices.isEmpty() ? 0 : random.nextInt(edges.isEmpty() ? 12 : 17);
        switch (choice) {
            case 0 -> graph.addVertex(label);
            case 1, 2 -> {
                graph.vertices(id).forEachRemaining(Element::remove);
                graph.addVertex(T.id, id, T.label, label);
            }
            case 3 -> pick(vertices, random).remove();
            case 4 -> pick(vertices, random).property(key, pick(VALUES, random));
            case 5 -> pick(vertices, random).property(Cardinality.list, key, pick(VALUES, random), "since", 1999);
            case 6 -> pick(vertices, random).properties(key).forEachRemaining(Property::remove);
            case 7, 8, 9, 10 -> pick(vertices, random).addEdge(label, pick(vertices, random), "w", random.nextDouble());
            case 11 -> {
                graph.edges(id).forEachRemaining(Element::remove);
                vertices.get(0).addEdge(label, vertices.get(0), T.id, id);
            }
            case 12, 13 -> pick(edges, random).remove();
            case 14 -> pick(edges, random).properties("w").forEachRemaining(Property::remove);
            default -> pick(edges, random).property(key, pick(VALUES, random));
        }
    }

    private static <V> V pick(List<V> from, Random random) {
        return from.get(random.nextInt(from.size()));
    }
}
