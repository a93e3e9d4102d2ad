package org.lockstepgraph.spark;

import static org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality.list;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedProperty;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertexProperty;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.store.Values;

/** A random graph with loops, parallel edges, ids of every type, and every type of value in every place. */
final class Multigraph {
    private static final String CLASSES = Point.class.getName() + ";java.net.URI";
    private static final Values CODEC = Values.allowing(CLASSES);

    record Point(int x, int y) implements Serializable {}

    private Multigraph() {}

    @SuppressWarnings("JavaUtilDate")
    static List<Object> values() {
        var g = TinkerFactory.createModern().traversal();
        var bulk = new BulkSet<String>();
        bulk.add("thrice", 3);
        return Arrays.asList(
                null,
                true,
                (byte) -3,
                (short) 300,
                7,
                Long.MIN_VALUE,
                -0.0f,
                Double.NaN,
                "",
                "naïve \uD83D\uDE00".repeat(10_000),
                "half \uD83D a pair",
                'é',
                BigInteger.TEN.pow(40).negate(),
                new BigDecimal("1.500"),
                BigDecimal.ZERO.setScale(2),
                new UUID(1, -2),
                new byte[] {1, -1},
                ByteBuffer.wrap(new byte[] {1, 2, 3}),
                OffsetDateTime.parse("2024-02-29T01:02:03.000000004+05:45"),
                ZonedDateTime.parse("2024-10-27T02:30+02:00[Europe/Berlin]").withLaterOffsetAtOverlap(),
                LocalDateTime.MAX,
                LocalDate.MIN,
                LocalTime.MAX,
                OffsetTime.parse("23:59:59-18:00"),
                Instant.MIN,
                Duration.ofDays(400_000).plusNanos(1),
                Period.of(1, -2, 3),
                Timestamp.from(Instant.ofEpochSecond(1, 123_456_789)),
                new Date(-1),
                Arrays.asList(1, null, List.of(2L, ByteBuffer.wrap(new byte[] {4}))),
                bulk,
                Set.of(Duration.ofDays(500_000)),
                g.V(1).out().tree().by("name").next(),
                Map.of(1, Map.of("a", 2.5)),
                Map.entry("key", 1L),
                new int[] {1, 2},
                new boolean[] {true},
                new Long[] {1L, null},
                new Object[] {"a", 1},
                g.V(1).next(),
                g.E(7).next(),
                g.V(1).properties("name").next(),
                g.E(7).properties("weight").next(),
                g.V(1).as("a").out("created").path().next(),
                new DetachedProperty<>("ownerless", 1),
                new DetachedVertexProperty<>(1L, "ownerless", 1, Map.of()),
                T.label,
                Direction.IN,
                new Point(1, 2),
                URI.create("urn:example:a"));
    }

    static LockstepGraph create(Path directory, long seed) {
        var graph = LockstepGraph.open(new MapConfiguration(Map.of(
                "lockstep.directory",
                directory.toString(),
                "lockstep.durability",
                "async",
                "lockstep.allowNullPropertyValues",
                true,
                "lockstep.serializableClasses",
                CLASSES)));
        var random = new Random(seed);
        List<Object> values = values();
        List<Vertex> vertices = new ArrayList<>();
        for (int i = 0; i < 2 * values.size(); i++) {
            Vertex vertex = graph.addVertex(T.id, id(i), T.label, i % 3 == 0 ? "city" : "person", "n", i);
            vertex.property(list, "value", values.get(i % values.size()), "meta", pick(values, random));
            vertex.property(list, "value", pick(values, random), T.id, "property" + i);
            vertices.add(vertex);
        }
        // Three parts that no edge joins, and a few vertices with no edge at all.
        int part = vertices.size() / 3 - 1;
        for (int i = 0; i < 8 * values.size(); i++) {
            List<Vertex> ends = vertices.subList(i % 3 * part, (i % 3 + 1) * part);
            Vertex from = pick(ends, random);
            Vertex to = i % 10 == 0 ? from : pick(ends, random);
            String label = random.nextBoolean() ? "a" : "b";
            from.addEdge(label, to, T.id, id(i), "n", i, "value", values.get(i % values.size()));
            if (i % 7 == 0) {
                from.addEdge(label, to, "n", -i);
            }
        }
        graph.tx().commit();
        return graph;
    }

    /** The same text only for values of the same type and content. */
    static String exactly(Object value) {
        byte[] bytes = CODEC.encode(value);
        return bytes.length < 200
                ? HexFormat.of().formatHex(bytes)
                : HexFormat.of().formatHex(bytes, 0, 1) + UUID.nameUUIDFromBytes(bytes);
    }

    /** A line for each vertex, each of its properties but for these keys, and each edge as each of its ends sees it. */
    static List<String> contents(Graph graph, String... without) {
        List<String> lines = new ArrayList<>();
        graph.vertices().forEachRemaining(vertex -> {
            String name = name(vertex);
            lines.add(name);
            vertex.properties().forEachRemaining(property -> {
                if (!List.of(without).contains(property.key())) {
                    lines.add(name + " " + name(property) + "=" + exactly(property.value()) + properties(property));
                }
            });
            for (Direction direction : List.of(Direction.OUT, Direction.IN)) {
                vertex.edges(direction).forEachRemaining(edge -> lines.add(name + " " + direction + " " + edge(edge)));
            }
        });
        return lines.stream().sorted().toList();
    }

    /** A line for each property under the key, without its id, which is the computer's to choose. */
    static List<String> computed(Graph graph, String key) {
        return IteratorUtils.stream(graph.vertices())
                .flatMap(vertex -> IteratorUtils.stream(vertex.properties(key))
                        .map(property -> name(vertex) + " " + exactly(property.value()) + properties(property)))
                .sorted()
                .toList();
    }

    private static String edge(Edge edge) {
        return name(edge) + " " + exactly(edge.outVertex().id()) + ">"
                + exactly(edge.inVertex().id()) + properties(edge);
    }

    private static String name(Element element) {
        return element.label() + ":" + exactly(element.id());
    }

    private static List<String> properties(Element element) {
        return IteratorUtils.stream(element.properties())
                .map(property -> property.key() + "=" + exactly(property.value()))
                .sorted()
                .toList();
    }

    private static Object id(int i) {
        return switch (i % 10) {
            case 0 -> 1_000_000L + i;
            case 1 -> 1_000_000 + i;
            case 2 -> (short) (10_000 + i);
            case 3 -> i < 100 ? (Object) (byte) -i : (Object) (long) -i;
            case 4 -> i + 0.5;
            case 5 -> i + 0.25f;
            case 6 -> BigInteger.TEN.pow(30).add(BigInteger.valueOf(i));
            case 7 -> new BigDecimal(i + ".10");
            case 8 -> "id " + i;
            default -> new UUID(i, i);
        };
    }

    private static <E> E pick(List<E> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }
}
