package org.lockstepgraph.tests.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SeedStrategy;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoWriter;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.io.GraphFiles;
import org.lockstepgraph.io.LoadException;
import org.lockstepgraph.io.Loader;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.tests.Shell;

/** The files that TinkerPop's own writers made, in every version. */
class TinkerPopFilesTest {
    private static final String CREW = "gryo/tinkerpop-crew-v3.kryo";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "graphml/tinkerpop-modern.xml",
                "graphson/tinkerpop-modern-v1.json",
                "graphson/tinkerpop-crew-typed-v1.json",
                "graphson/tinkerpop-crew-v2.json",
                "graphson/tinkerpop-crew-typed-v2.json",
                "graphson/tinkerpop-crew-v3.json",
                "graphson/tinkerpop-sink-v3.json",
                "gryo/tinkerpop-crew-v1.kryo",
                "gryo/tinkerpop-modern-v1.kryo",
                "gryo/tinkerpop-sink-v3.kryo",
                CREW
            })
    void loadsTheSample(String name) throws IOException {
        Graph expected = name.contains("crew")
                ? TinkerFactory.createTheCrew()
                : name.contains("sink") ? TinkerFactory.createKitchenSink() : TinkerFactory.createModern();
        try (LockstepGraph graph = LockstepGraph.open()) {
            graph.load(GraphFiles.of(Files.write(folder.resolve("file"), resource(name))));
            assertThat(contents(graph)).containsExactlyInAnyOrderElementsOf(contents(expected));
        }
    }

    @Test
    void gryoNeedsNoOptionsOfTheJvm() throws IOException {
        Files.write(folder.resolve("crew"), resource(CREW));
        Files.writeString(folder.resolve("Read.java"), """
                class Read {
                    public static void main(String[] args) {
                        try (var graph = org.lockstepgraph.LockstepGraph.open()) {
                            System.out.print(graph.load(org.lockstepgraph.io.GraphFiles.of(java.nio.file.Path.of("crew"))).edges());
                        }
                    }
                }
                """);
        String java = "'%s/bin/java' -cp '%s' Read.java"
                .formatted(System.getProperty("java.home"), System.getProperty("java.class.path"));
        assertThat(new Shell(folder).script(java).succeeded()).isEqualTo("14");
    }

    @Test
    void gryoTakesNothingByJavaSerialization() throws IOException {
        Graph graph = TinkerGraph.open();
        graph.addVertex("value", SeedStrategy.build().seed(1).create());
        Path file = folder.resolve("file");
        try (OutputStream out = Files.newOutputStream(file)) {
            GryoWriter.build().create().writeGraph(out, graph);
        }
        try (LockstepGraph target = LockstepGraph.open()) {
            assertThatThrownBy(() -> target.load(GraphFiles.of(file)))
                    .hasMessageContainingAll("Vertex 1", "not a plain value", "unregistered class");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {CREW, "graphson/tinkerpop-crew-v3.json", "graphson/tinkerpop-crew-typed-v1.json"})
    void mutatedFilesLoadOrFailClearly(String name) throws IOException {
        var random = new Random(1);
        int refused = 0;
        try (var pool = new WorkerPool(1);
                Job job = pool.start("test")) {
            for (int round = 0; round < 300; round++) {
                byte[] bytes = resource(name);
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
                Path file = Files.write(folder.resolve("file"), bytes);
                try {
                    Loader.snapshot(GraphFiles.of(file), job);
                } catch (LoadException e) {
                    assertThat(e.getMessage()).startsWith(file.toString()).hasLineCount(1);
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(50);
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = Graph.class.getResourceAsStream("io/" + name)) {
            return in.readAllBytes();
        }
    }

    private static List<String> contents(Graph graph) {
        List<String> lines = new ArrayList<>();
        graph.vertices().forEachRemaining(vertex -> {
            lines.add(vertex + vertex.label());
            vertex.properties().forEachRemaining(property -> {
                lines.add(vertex + " " + property + property.value().getClass());
                property.properties().forEachRemaining(meta -> lines.add(vertex + " " + property + meta));
            });
        });
        graph.edges().forEachRemaining(edge -> {
            lines.add(edge.toString());
            edge.properties()
                    .forEachRemaining(property ->
                            lines.add(edge + " " + property + property.value().getClass()));
        });
        return lines;
    }
}
