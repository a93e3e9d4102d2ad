package org.lockstepgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.structure.LockstepGraphStepStrategy;

@Timeout(60)
@SuppressWarnings("JavaUtilDate")
class IndexTest {
    private static final OffsetDateTime NOON = OffsetDateTime.parse("2024-05-01T12:00:00Z");
    private static final String LONG = "x".repeat(300);

    /** Values that are equal, or nearly so, across types and across the detail that an index drops. */
    private static final List<Object> VALUES = List.of(
            (byte) 1,
            (short) 1,
            1,
            1L,
            1f,
            1d,
            BigInteger.ONE,
            new BigDecimal("1.00"),
            0,
            -0.0,
            0.0,
            -0f,
            -1,
            -1.5,
            0.1f,
            0.1,
            new BigDecimal("0.1"),
            (double) 0.1f,
            16_777_216,
            16_777_217,
            16_777_216f,
            16_777_219,
            16_777_220f,
            -16_777_217,
            -16_777_216f,
            1L << 53,
            (1L << 53) + 1,
            0x1p53,
            Long.MAX_VALUE,
            Long.MIN_VALUE,
            Integer.MAX_VALUE,
            0x1p31f,
            BigInteger.TEN.pow(400),
            Double.NaN,
            Float.NaN,
            Double.POSITIVE_INFINITY,
            Float.NEGATIVE_INFINITY,
            "",
            "a",
            "a\0",
            "ab",
            "b",
            "\u007f",
            "é",
            "\uffff",
            "😀",
            "\ud83d",
            LONG,
            LONG + "a",
            LONG + "b",
            'a',
            true,
            false,
            NOON,
            NOON.plusNanos(1),
            NOON.withOffsetSameInstant(ZoneOffset.ofHours(2)),
            NOON.minusYears(100),
            new Date(5),
            new Date(-5),
            new UUID(1, 2),
            new UUID(-1, 2),
            Duration.ofDays(1),
            List.of(1, 2),
            List.of(1L, 2.0),
            List.of(),
            Set.of(1),
            Set.of(1L),
            Map.of("k", 1),
            Map.of("k", 1.0));

    private final LockstepGraph graph = LockstepGraph.open();
    private final GraphTraversalSource g = graph.traversal();

    @AfterEach
    void close() {
        graph.close();
    }

    @Test
    void findsWhatThePredicateAccepts() {
        var random = new Random(1);
        Map<Object, List<Object>> held = new HashMap<>();
        Vertex owner = graph.addVertex();
        for (Object value : VALUES) {
            Vertex vertex = graph.addVertex();
            held.put(vertex.id(), set(vertex, value, pick(random)));
            owner.addEdge("e", vertex, "k", value);
        }
        g.tx().commit();
        graph.createIndex("k", Vertex.class);
        graph.createIndex("k", Edge.class);

        for (int round = 0; round < 3; round++) {
            for (P<Object> predicate : predicates(random)) {
                assertThat(g.V().has("k", predicate).id().toList())
                        .as("%s", predicate)
                        .containsExactlyInAnyOrderElementsOf(held.keySet().stream()
                                .filter(id -> held.get(id).stream().anyMatch(predicate))
                                .toList());
                assertThat(g.E().has("k", predicate).values("k").toList())
                        .as("%s", predicate)
                        .containsExactlyInAnyOrderElementsOf(
                                VALUES.stream().filter(predicate).toList());
            }
            if (round == 0) {
                g.V().has("k")
                        .limit(30)
                        .forEachRemaining(vertex -> held.put(vertex.id(), set(vertex, pick(random), pick(random))));
                Vertex added = graph.addVertex();
                held.put(added.id(), set(added, 1, "a"));
            } else {
                g.tx().commit();
            }
        }
    }

    private static Object pick(Random random) {
        return VALUES.get(random.nextInt(VALUES.size()));
    }

    private static List<Object> set(Vertex vertex, Object first, Object second) {
        vertex.property(VertexProperty.Cardinality.single, "k", first);
        vertex.property(VertexProperty.Cardinality.list, "k", second);
        return List.of(first, second);
    }

    private static List<P<Object>> predicates(Random random) {
        List<P<Object>> predicates = new ArrayList<>();
        for (Object value : VALUES) {
            predicates.addAll(List.of(
                    P.eq(value),
                    P.gt(value),
                    P.gte(value),
                    P.lt(value),
                    P.lte(value),
                    P.neq(value),
                    P.between(value, pick(random)),
                    P.outside(value, pick(random)),
                    P.within(List.of(value, pick(random), value))));
        }
        return predicates;
    }

    @Test
    void findsPrefixes() {
        graph.createIndex("k", Vertex.class);
        List<String> texts = VALUES.stream()
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .toList();
        texts.forEach(text -> graph.addVertex("k", text));
        g.tx().commit();
        for (String prefix : texts) {
            assertThat(g.V().has("k", TextP.startingWith(prefix))
                            .<String>values("k")
                            .toList())
                    .containsExactlyInAnyOrderElementsOf(texts.stream()
                            .filter(text -> text.startsWith(prefix))
                            .toList());
        }
    }

    @Test
    void aScanThatCommitsMeetsEachElementOnceOrSaysWhyNot() {
        graph.createIndex("k", Vertex.class);
        for (int i = 0; i < 200; i++) {
            graph.addVertex("k", i);
        }
        g.tx().commit();
        g.V().has("k", P.gte(0)).forEachRemaining(vertex -> {
            vertex.property("k", vertex.<Integer>value("k") + 1000);
            g.tx().commit();
        });
        assertThat(g.V().has("k", P.between(1000, 1200)).count().next()).isEqualTo(200);

        assertThatThrownBy(
                        () -> g.V().has("k", P.gte(0)).forEachRemaining(vertex -> graph.dropIndex("k", Vertex.class)))
                .hasMessageContaining("index was dropped");
    }

    @Test
    void explainShowsTheWayTaken() {
        graph.addVertex("k", 1);
        graph.createIndex("k", Vertex.class);
        for (P<?> predicate : List.of(P.eq(1), P.within(1, 2), P.between(1, 2), TextP.startingWith("a"))) {
            assertThat(g.V().hasLabel("x").has("k", predicate).explain().toString())
                    .contains("index(k)");
        }
        assertThat(g.V().hasLabel("x").has("k", P.neq(1)).explain().toString()).contains(",labels)");
        assertThat(g.E().has("k", 1).explain().toString()).contains(",scan)");
        assertThat(g.V().hasLabel("x").count().explain().toString()).contains("LockstepCountStep");
    }

    @Test
    void aUniqueIndexRefusesAnEqualValueOfAnyType() {
        graph.createUniqueIndex("k", Vertex.class);
        Vertex first = graph.addVertex(T.id, "first", "k", 1);
        assertThatThrownBy(() -> graph.addVertex("k", 1.0))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("first");
        graph.addVertex("k", (1L << 53));
        graph.addVertex("k", (1L << 53) + 1);
        g.tx().commit();

        first.remove();
        graph.addVertex("k", 1L);
        g.tx().commit();
        assertThat(g.V().has("k", 1).values("k").toList()).containsExactly(1L);
    }

    @Test
    void aUniqueIndexIsNotBuiltOverDuplicates() {
        for (int i = 0; i <= 5000; i++) {
            graph.addVertex("k", i % 5000);
        }
        g.tx().commit();
        assertThatThrownBy(() -> graph.createUniqueIndex("k", Vertex.class))
                .hasMessageContaining("0 and 5000 would both have the value 0");
        assertThat(g.call("lockstep.index.list").toList()).isEmpty();
    }

    @Test
    void isBuiltWhileOthersWrite() throws Exception {
        int count = 20_000;
        for (int i = 0; i < count; i++) {
            graph.addVertex("k", 0);
        }
        g.tx().commit();
        var build = CompletableFuture.runAsync(() -> graph.createIndex("k", Vertex.class));
        var random = new Random(2);
        do {
            g.V(random.nextInt(count)).property("k", 1).iterate();
            g.V(random.nextInt(count)).drop().iterate();
            graph.addVertex("k", 1);
            g.tx().commit();
        } while (!build.isDone());
        build.get();

        GraphTraversalSource plain = g.withoutStrategies(LockstepGraphStepStrategy.class);
        for (int value = 0; value < 2; value++) {
            assertThat(g.V().has("k", value).id().toList())
                    .isEqualTo(plain.V().has("k", value).id().toList());
        }
    }

    @Test
    void isManagedByServicesAndOutlivesTheProcess(@TempDir Path directory) {
        Map<String, Object> code = Map.of("element", "vertex", "key", "code");
        try (LockstepGraph stored = LockstepGraph.open(directory)) {
            stored.traversal()
                    .call("lockstep.index.create", code)
                    .with("unique", true)
                    .iterate();
        }
        try (LockstepGraph stored = LockstepGraph.open(directory)) {
            GraphTraversalSource s = stored.traversal();
            assertThat(s.call("lockstep.index.list").toList())
                    .containsExactly(Map.of("element", "vertex", "key", "code", "unique", true, "status", "READY"));
            assertThatThrownBy(() -> s.call("lockstep.index.create", code).iterate())
                    .hasMessageContaining("Drop it first");
            s.call("lockstep.index.drop", code).iterate();
            assertThat(stored.getIndexedKeys(Vertex.class)).isEmpty();
            assertThatThrownBy(() -> s.call("lockstep.index.drop", code).iterate())
                    .hasMessageContaining("no vertex index on 'code'");
        }
    }
}
