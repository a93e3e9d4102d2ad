package org.lockstepgraph.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.util.SizeEstimator;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.star.StarGraph;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;

@ExtendWith(OnSpark.class)
class ImageTest {
    private static final int HEAP_MB = 48;
    private static final int LEAVES = 30_000;
    private static final String TEXT = "x".repeat(2000);

    @TempDir
    Path folder;

    /** The hubs come last, when a writer that filled the splits as it went could no longer make room for them. */
    @Test
    void splitsHaveAboutEqualEdgeCounts() {
        int small = 4000;
        int[] hubs = {3000, 3000, 2500, 1500, 500};
        var random = new Random(1);
        try (LockstepGraph graph = LockstepGraph.open()) {
            graph.load(sink -> {
                for (int i = 0; i < small + hubs.length; i++) {
                    sink.addVertex(i, "v");
                }
                for (int i = 0; i < 5000; i++) {
                    sink.addEdge(random.nextInt(small / 10), small / 10 + random.nextInt(small / 2), "e");
                }
                for (int hub = 0; hub < hubs.length; hub++) {
                    for (int i = 0; i < hubs[hub]; i++) {
                        sink.addEdge(random.nextInt(small), small + hub, "e");
                    }
                }
            });
            long ends = 2 * graph.traversal().E().count().next();
            for (int count : new int[] {2, 3, 8}) {
                List<List<Block>> splits = write(graph, new GraphFilter(), count, folder.resolve("in" + count))
                        .splits(count);
                assertThat(splits).hasSize(count);
                List<Object> ids = new ArrayList<>();
                for (List<Block> split : splits) {
                    List<Vertex> stars = read(split);
                    stars.forEach(star -> ids.add(star.id()));
                    long edges = stars.stream()
                            .mapToLong(star -> IteratorUtils.count(star.edges(Direction.BOTH)))
                            .sum();
                    assertThat(edges).as("one of %d", count).isCloseTo(ends / count, withinPercentage(5));
                }
                assertThat(ids).hasSize(small + hubs.length).doesNotHaveDuplicates();
            }
        }
    }

    /** The copies have TinkerPop's own maps, which Spark measures. */
    @Test
    void aStarStatesAboutTheHeapThatItTakes() {
        Graph graph = TinkerFactory.createGratefulDead();
        List<Vertex> stars =
                read(write(graph, new GraphFilter(), 1, folder.resolve("image")).blocks());
        long stated = stars.stream().mapToLong(SizeEstimator::estimate).sum();
        long measured = IteratorUtils.stream(graph.vertices())
                .mapToLong(vertex -> SizeEstimator.estimate(StarGraph.of(vertex)))
                .sum();
        assertThat(stated).isCloseTo(measured, withinPercentage(25));
    }

    @Test
    void whatAFilterLeavesOutIsNeverWritten() throws IOException {
        try (LockstepGraph graph = LockstepGraph.open()) {
            Vertex kept = graph.addVertex("name", "kept name", "note", "secret property");
            kept.addEdge("knows", graph.addVertex("note", "secret vertex"), "note", "kept edge");
            kept.addEdge("owes", kept, "note", "secret edge");
            var filter = new GraphFilter();
            filter.setVertexFilter(__.has("name"));
            filter.setEdgeFilter(__.outE("knows"));
            filter.setVertexPropertyFilter(__.properties("name"));

            Image image = write(graph, filter, 1, folder.resolve("image"));
            assertThat(read(image.blocks())).containsExactly(kept);
            // Kryo sets the high bit of a string's last letter.
            assertThat(Files.readString(folder.resolve("image"), StandardCharsets.ISO_8859_1))
                    .contains("kept nam", "kept edg")
                    .doesNotContain("secret");
        }
    }

    @Test
    void aGraphAndEvenAVertexLargerThanTheHeapAreStreamed() throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + HEAP_MB + "m",
                "-XX:TieredStopAtLevel=1",
                "-Djdk.net.hosts.file=" + System.getProperty("jdk.net.hosts.file")));
        command.addAll(JavaRuntime.flags());
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), ImageTest.class.getName(), folder.toString()));
        Process child = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();
        try {
            assertThat(child.waitFor(120, TimeUnit.SECONDS)).isTrue();
        } finally {
            child.destroyForcibly();
        }
        assertThat(Files.readString(folder.resolve("output"))).contains((LEAVES + 1) + " vertices, " + 2 * LEAVES);
        assertThat((long) LEAVES * TEXT.length()).as("the hub's edges").isGreaterThan(HEAP_MB << 20);
        assertThat(Files.size(folder.resolve("image"))).isGreaterThan(3L * LEAVES * TEXT.length());
    }

    /** Stores a hub with a long text on each edge and each leaf, and writes its image. */
    public static void main(String[] arguments) {
        try (LockstepGraph graph = LockstepGraph.open(Path.of(arguments[0], "graph"))) {
            Vertex hub = graph.addVertex();
            for (int i = 1; i <= LEAVES; i++) {
                hub.addEdge("to", graph.addVertex("text", TEXT), "text", TEXT);
                if (i % 500 == 0) {
                    graph.tx().commit();
                }
            }
            Image image = write(graph, new GraphFilter(), 2, Path.of(arguments[0], "image"));
            System.out.println(image.vertices() + " vertices, "
                    + image.blocks().stream().mapToLong(Block::edges).sum());
        }
    }

    private static Image write(Graph graph, GraphFilter filter, int splits, Path file) {
        return new Image(ImageWriter.write(
                graph.vertices(), filter, splits, new org.apache.hadoop.fs.Path(file.toUri()), new Configuration()));
    }

    private static List<Vertex> read(List<Block> blocks) {
        return IteratorUtils.list(new ImageReader(blocks, new Configuration()));
    }
}
