package org.lockstepgraph.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lockstepgraph.Contents;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.io.export.ExportFormat;
import org.lockstepgraph.io.export.GraphExport;

/** Random graphs of all that a format claims to hold come back from it unchanged, with no loss reported. */
class RoundTripTest {
    private static final List<String> PIECES = List.of(
            "\"", "'", ",", ";", ":", "\n", "\r", "\t", " ", "=", "-", "@", "#", "<", "&", "]]>", "\\", "é", "😀", "7");
    private static final double[] DOUBLES = {-0.0, 1e-300, 1.234, 1e21, Double.NaN, Double.NEGATIVE_INFINITY};

    @TempDir
    Path folder;

    private Random random;
    private ExportFormat format;

    @ParameterizedTest
    @EnumSource(names = "NUMPY", mode = EnumSource.Mode.EXCLUDE)
    void aStoredGraphComesBack(ExportFormat format) throws IOException {
        this.format = format;
        for (int seed = 0; seed < 25; seed++) {
            random = new Random(seed);
            Graph original = graph();
            Path path = folder.resolve("graph" + seed + (seed % 5 == 0 ? ".gz" : ""));
            try (LockstepGraph stored = LockstepGraph.open();
                    LockstepGraph back = LockstepGraph.open()) {
                stored.load(GraphSource.of(original));
                assertThat(GraphExport.of(stored, format).write(path).losses()).isEmpty();
                back.load(GraphFiles.of(path));
                assertThat(contents(back)).as("seed %d", seed).isEqualTo(contents(original));
            }
        }
    }

    private List<String> contents(Graph graph) {
        // Only GraphSON holds the ids of vertex properties.
        return format == ExportFormat.GRAPHSON
                ? Contents.of(graph)
                : Contents.of(graph).stream()
                        .map(line -> line.replaceFirst("(?s)^(property .*?k \\d+) \\S+", "$1"))
                        .sorted()
                        .toList();
    }

    private Graph graph() {
        Graph graph = TinkerGraph.open();
        List<String> keys = List.of("k", text() + "1k", text() + "2k").stream()
                .map(String::strip)
                .toList();
        List<Vertex> vertices = new ArrayList<>();
        for (long id = -2; id < 12; id++) {
            Vertex vertex = graph.addVertex(T.id, id(id), T.label, text());
            vertices.add(vertex);
            for (String key : keys) {
                if (random.nextInt(4) > 0) {
                    var property = vertex.property(Cardinality.list, key, value());
                    if (format == ExportFormat.GRAPHSON) {
                        property.property(text(), value());
                    }
                }
            }
            for (int left = format == ExportFormat.GRAPHML ? 0 : random.nextInt(4); left > 0; left--) {
                vertex.property(Cardinality.list, "numbers k", random.nextInt(3) - 1);
                vertex.property(Cardinality.list, "texts k", "=" + text() + ".");
            }
        }
        for (long id = random.nextInt(30); id > 0; id--) {
            Edge edge = pick(vertices).addEdge(text(), pick(vertices), T.id, id(id));
            edge.property(pick(keys), value());
        }
        return graph;
    }

    private Object id(long number) {
        return random.nextBoolean() ? (Object) number : text() + "_" + number;
    }

    private Object value() {
        int kinds = format == ExportFormat.GRAPHML ? 6 : format == ExportFormat.GRAPHSON ? 17 : 9;
        return switch (random.nextInt(kinds)) {
            case 0 -> random.nextInt();
            case 1 -> random.nextLong();
            case 2 -> random.nextFloat();
            case 3 -> DOUBLES[random.nextInt(DOUBLES.length)];
            case 4 -> random.nextBoolean();
            case 5 -> text();
            case 6 -> (byte) random.nextInt();
            case 7 -> (short) random.nextInt();
            case 8 -> OffsetDateTime.of(2024, 2, 29, 0, 0, 0, 1000 * random.nextInt(2), ZoneOffset.ofHours(-3));
            case 9 -> new UUID(random.nextLong(), random.nextLong());
            case 10 -> new BigDecimal("1.10000000000000000000000010");
            case 11 -> LocalDate.ofEpochDay(random.nextInt(99_999));
            case 12 -> Duration.ofNanos(random.nextLong());
            case 13 -> random.nextBoolean() ? "" : (Object) '\0';
            case 14 -> new ArrayList<>(List.of(value(), value()));
            case 15 -> new LinkedHashSet<>(List.of(value()));
            default -> new LinkedHashMap<>(Collections.singletonMap(value(), value()));
        };
    }

    private String text() {
        return random.ints(1 + random.nextInt(4), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }

    private <E> E pick(List<E> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
