package org.lockstepgraph.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.Tree;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedProperty;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceEdge;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceVertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;

/**
 * Pins format 1. The fixture has each key and value of a small graph, in hexadecimal; once a format is released, its
 * fixture never changes.
 */
@SuppressWarnings("JavaUtilDate")
class FormatTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final OffsetDateTime TIME = OffsetDateTime.parse("1969-07-20T21:17:40.000000123+01:00");

    @TempDir
    Path directory;

    private static List<Object> everyValue() {
        var vertex = new ReferenceVertex(1, "v");
        var bulks = new BulkSet<String>();
        bulks.add("twice", 2);
        var tree = new Tree<String>();
        tree.put("root", new Tree<>());
        return Arrays.asList(
                null,
                true,
                (byte) -1,
                (short) -300,
                Integer.MIN_VALUE,
                Long.MAX_VALUE,
                -1.5f,
                Double.NaN,
                "é😀",
                "\ud83d",
                'c',
                BigInteger.TEN.pow(30).negate(),
                new BigDecimal("1.50"),
                new UUID(-1, 2),
                new byte[] {0, -1},
                ByteBuffer.wrap(new byte[] {1}),
                TIME,
                TIME.atZoneSameInstant(ZoneId.of("Asia/Tokyo")),
                TIME.toLocalDateTime(),
                TIME.toLocalDate(),
                TIME.toLocalTime(),
                TIME.toOffsetTime(),
                TIME.toInstant(),
                Duration.ofMillis(-1500),
                Period.of(1, -2, 3),
                java.sql.Timestamp.from(TIME.toInstant()),
                new Date(-5),
                Arrays.asList(1, null, List.of("nested")),
                bulks,
                Set.of(1L),
                tree,
                Map.of(1, Map.of("k", 2.0)),
                Map.entry("k", 1),
                new int[] {1, -2},
                new String[] {"a", null},
                vertex,
                new ReferenceEdge("e", "to", new ReferenceVertex(2, "v"), vertex),
                new DetachedVertexProperty<>(5L, "k", "value", Map.of(), vertex),
                new DetachedProperty<>("k", 1, vertex),
                MutablePath.make().extend(1, Set.of("a")).extend("x", Set.of()),
                T.label,
                Direction.OUT,
                new Point(3));
    }

    private record Point(int x) implements Serializable {}

    private LockstepGraph open(String serializable) {
        return LockstepGraph.open(new MapConfiguration(Map.of(
                "lockstep.directory",
                directory.toString(),
                "lockstep.allowNullPropertyValues",
                true,
                "lockstep.serializableClasses",
                serializable)));
    }

    private void write() {
        try (LockstepGraph graph = open(Point.class.getName())) {
            graph.createIndex("value", Vertex.class);
            graph.createUniqueIndex("weight", Edge.class);
            Vertex values = graph.addVertex(T.label, "values");
            everyValue().forEach(value -> values.property(VertexProperty.Cardinality.list, "value", value));
            Vertex named = graph.addVertex(T.id, "named");
            named.property("k", 1, T.id, "property", "meta", 2);
            named.addEdge("to", values, T.id, 70, "weight", 0.5);
            for (int i = 0; i < 70; i++) {
                values.addEdge("many", named);
            }
            graph.variables().set("variable", 3);
            graph.tx().commit();
        }
    }

    private static List<String> fixture() throws IOException {
        try (InputStream in = FormatTest.class.getResourceAsStream("format-1.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        }
    }

    @Test
    void theFixtureHasEveryType() {
        assertThat(everyValue().stream().map(ValueType::of).distinct()).containsExactly(ValueType.values());
    }

    @Test
    void writesTheFixture() throws IOException {
        write();
        List<String> lines = new ArrayList<>();
        try (var store = new Store(new Store.Config(directory))) {
            Stamp stamp = store.pin().stamp();
            String identity = stamp.store().toString().replace("-", "");
            String mark = HEX.toHexDigits(stamp.mark());
            store.pin()
                    .scan(
                            Keys.table(0),
                            Keys.table(0xFF),
                            (key, value) -> lines.add(HEX.formatHex(key) + "="
                                    + HEX.formatHex(value)
                                            .replace(identity, "00".repeat(16))
                                            .replace(mark, "00".repeat(8))));
        }

        assertThat(lines).isEqualTo(fixture());
    }

    @Test
    void readsTheFixture() throws IOException {
        try (var database = new Database(Files.createDirectories(directory));
                var batch = new Batch()) {
            fixture().stream()
                    .map(line -> line.split("=", -1))
                    .forEach(pair -> batch.put(HEX.parseHex(pair[0]), HEX.parseHex(pair[1])));
            batch.applyTo(database);
        }
        Files.writeString(directory.resolve("LOCKSTEP"), "Lockstep format 1\n");

        try (LockstepGraph graph = open(Point.class.getName())) {
            GraphTraversalSource g = graph.traversal();
            List<Object> read =
                    IteratorUtils.list(g.V().hasLabel("values").next().values("value"));
            assertThat(read).containsExactlyElementsOf(everyValue());
            assertThat(g.V().has("value", TIME).id().toList()).containsExactly(0L);
            assertThat(g.V("named")
                            .properties()
                            .hasId("property")
                            .values("meta")
                            .toList())
                    .containsExactly(2);
            assertThat(g.E().has("weight", 0.5).id().toList()).containsExactly(70);
            assertThat(g.E(70).outV().inE("many").count().next()).isEqualTo(70);
            assertThat(g.E().count().next()).isEqualTo(71);
            assertThat(graph.variables().asMap()).isEqualTo(Map.of("variable", 3));
            assertThat(graph.addVertex().id()).isEqualTo(2L);
        }
    }

    @Test
    void deserializesOnlyTheClassesThatAreAllowed() {
        write();
        for (Supplier<LockstepGraph> opening :
                List.<Supplier<LockstepGraph>>of(() -> LockstepGraph.open(directory), () -> open("java.lang.*"))) {
            try (LockstepGraph graph = opening.get()) {
                assertThatThrownBy(() -> graph.traversal().V().values("value").toList())
                        .hasMessageContaining("lockstep.serializableClasses");
                assertThatThrownBy(() -> graph.addVertex("k", new Point(1)))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining("lockstep.serializableClasses");
            }
        }
    }
}
