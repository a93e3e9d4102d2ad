package org.lockstepgraph.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Overlay.Side;

class OverlayTest {
    private static final List<String> KEYS = List.of("p", "q");
    private static final List<String> LABELS = List.of("a", "b", "c");

    private final WorkerPool pool = new WorkerPool(2);
    private final Job job = pool.start("test");

    private record ModelVertex(String label, Map<String, Object> properties) {}

    private record ModelEdge(Object out, Object in, String label, Map<String, Object> properties) {}

    private final Map<Object, ModelVertex> vertices = new LinkedHashMap<>();
    private final Map<Object, ModelEdge> edges = new LinkedHashMap<>();
    private Overlay overlay = new Overlay(new SnapshotBuilder().build(job));

    @AfterEach
    void closePool() {
        pool.close();
    }

    static IntStream seeds() {
        return IntStream.range(0, 25);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void followsAPlainModelThroughChangesAndCompactions(int seed) {
        var random = new Random(seed);
        Map<Overlay, List<String>> earlier = new HashMap<>();
        for (int round = 0; round < 12; round++) {
            for (int step = random.nextInt(60); step > 0; step--) {
                change(random, 1 + seed % LABELS.size());
            }
            checkPointQuestions();
            List<String> expected = describe(fromModel());
            if (random.nextBoolean()) {
                earlier.put(overlay, expected);
            } else {
                assertThat(describe(overlay.merge(job))).isEqualTo(expected);
                overlay = new Overlay(overlay.merge(job));
            }
        }
        earlier.forEach((old, expected) -> assertThat(describe(old.merge(job))).isEqualTo(expected));
    }

    @Test
    void aChangeOfPropertiesSharesTheTopologyAndLoadsNothing() {
        var edge = new Overlay.Edge(7L, 0, 1, "a");
        Snapshot base = overlay.addVertex(1L, "a")
                .addVertex(2L, "a")
                .addEdge(edge)
                .set(edge, "p", 1.0)
                .merge(job);

        Overlay changed = new Overlay(base).set(edge, "p", 2.0);
        Snapshot merged = changed.merge(job);

        assertThat(merged.topology()).isSameAs(base.topology());
        assertThat(base.loadedColumns()).isEmpty();
        assertThat(merged.edgeColumn("p").get(0)).isEqualTo(2.0);
        assertThat(base.edgeColumn("p").get(0)).isEqualTo(1.0);
        assertThat(changed.touches(0)).isTrue();
        assertThat(changed.touches(1)).isFalse();
    }

    @Test
    void refusesToLeaveAnEdgeDangling() {
        Overlay linked = overlay.addVertex(1L, "a").addVertex(2L, "a").addEdge(new Overlay.Edge(7L, 0, 1, "a"));
        assertThatThrownBy(() -> linked.removeVertex(1)).hasMessage("Vertex 2 still has edges.");
    }

    private void change(Random random, int labels) {
        Object vertex = id(random, 10);
        Object other = id(random, 10);
        Object edge = id(random, 40);
        String label = LABELS.get(random.nextInt(labels));
        String key = KEYS.get(random.nextInt(KEYS.size()));
        Object value = key.equals("p")
                ? (Object) random.nextDouble()
                : Arrays.asList(1, 2L, "s", null, true).get(random.nextInt(5));
        int choice = random.nextInt(20);
        if (!vertices.containsKey(vertex)) {
            vertices.put(vertex, new ModelVertex(label, new HashMap<>()));
            overlay = overlay.addVertex(vertex, label);
        } else if (choice == 0) {
            List.copyOf(edges.keySet()).stream()
                    .filter(id ->
                            edges.get(id).out.equals(vertex) || edges.get(id).in.equals(vertex))
                    .forEach(this::removeEdge);
            overlay = overlay.removeVertex(overlay.indexOf(vertex));
            vertices.remove(vertex);
        } else if (choice < 4) {
            vertices.get(vertex).properties.put(key, value);
            overlay = overlay.set(overlay.indexOf(vertex), ColumnName.vertexValues(key), value);
        } else if (choice < 5) {
            vertices.get(vertex).properties.remove(key);
            overlay = overlay.clear(overlay.indexOf(vertex), ColumnName.vertexValues(key));
        } else if (!edges.containsKey(edge)) {
            if (vertices.containsKey(other)) {
                edges.put(edge, new ModelEdge(vertex, other, label, new HashMap<>()));
                overlay = overlay.addEdge(edge(edge));
            }
        } else if (choice < 10) {
            removeEdge(edge);
        } else if (choice < 18) {
            edges.get(edge).properties.put(key, value);
            overlay = overlay.set(edge(edge), key, value);
        } else {
            edges.get(edge).properties.remove(key);
            overlay = overlay.clear(edge(edge), key);
        }
    }

    /** The two strings have one hash code. */
    private static Object id(Random random, int bound) {
        int number = random.nextInt(bound);
        return number < 2 ? List.of("Aa", "BB").get(number) : (Object) (long) number;
    }

    private void removeEdge(Object id) {
        overlay = overlay.removeEdge(edge(id));
        edges.remove(id);
    }

    private Overlay.Edge edge(Object id) {
        ModelEdge edge = edges.get(id);
        return new Overlay.Edge(id, overlay.indexOf(edge.out), overlay.indexOf(edge.in), edge.label);
    }

    private void checkPointQuestions() {
        assertThat(IntStream.range(0, overlay.vertexLimit())
                        .filter(overlay::isLive)
                        .mapToObj(overlay::id))
                .containsExactlyElementsOf(vertices.keySet());
        for (long id = 2; id < 10; id++) {
            assertThat(overlay.indexOf((int) id) != IdMap.NONE).isEqualTo(vertices.containsKey(id));
        }
        vertices.forEach((id, model) -> {
            int vertex = overlay.indexOf(id);
            assertThat(overlay.label(vertex)).isEqualTo(model.label);
            for (String key : KEYS) {
                assertThat(overlay.has(vertex, ColumnName.vertexValues(key)))
                        .isEqualTo(model.properties.containsKey(key));
                assertThat(overlay.get(vertex, ColumnName.vertexValues(key))).isEqualTo(model.properties.get(key));
            }
            for (Side side : Side.values()) {
                for (Set<String> labels : List.of(Set.<String>of(), Set.of("a"), Set.of("b", "c"))) {
                    int[] expected = edges.values().stream()
                            .filter(edge -> id.equals(side == Side.OUT ? edge.out : edge.in))
                            .filter(edge -> labels.isEmpty() || labels.contains(edge.label))
                            .mapToInt(edge -> overlay.indexOf(side == Side.OUT ? edge.in : edge.out))
                            .sorted()
                            .toArray();
                    assertThat(overlay.neighbours(vertex, side, labels)).isEqualTo(expected);
                    assertThat(overlay.degree(vertex, side, labels)).isEqualTo(expected.length);
                }
            }
        });
    }

    private Snapshot fromModel() {
        var builder = new SnapshotBuilder();
        Map<Object, Integer> numbers = new HashMap<>();
        vertices.forEach((id, vertex) -> {
            numbers.put(id, builder.addVertex(id, vertex.label));
            vertex.properties.forEach(
                    (key, value) -> builder.set(ColumnName.vertexValues(key), numbers.get(id), value));
        });
        edges.forEach((id, edge) -> {
            int row = builder.addEdge(numbers.get(edge.out), numbers.get(edge.in), edge.label);
            builder.set(ColumnName.EDGE_IDS, row, id);
            edge.properties.forEach((key, value) -> builder.set(ColumnName.edgeValues(key), row, value));
        });
        return builder.build(job);
    }

    private static List<String> describe(Snapshot graph) {
        List<String> lines = new ArrayList<>();
        for (int v = 0; v < graph.vertexCount(); v++) {
            lines.add("vertex " + graph.vertexIds().id(v) + " "
                    + graph.vertexLabels().name(v));
            for (String key : KEYS) {
                lines.add(cell(graph.vertexColumn(key), v));
            }
            for (int e = graph.out().begin(v); e < graph.out().end(v); e++) {
                lines.add("to " + graph.out().neighbour(e) + " "
                        + graph.edgeIds().id(e) + " " + graph.edgeLabels().name(e));
                for (String key : KEYS) {
                    lines.add(cell(graph.edgeColumn(key), e));
                }
            }
            for (int e = graph.in().begin(v); e < graph.in().end(v); e++) {
                lines.add("from " + graph.in().neighbour(e));
            }
        }
        return lines;
    }

    private static String cell(Column column, int row) {
        return column.has(row) ? "= " + column.get(row) : "absent";
    }
}
