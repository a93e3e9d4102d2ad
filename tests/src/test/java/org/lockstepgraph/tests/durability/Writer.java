package org.lockstepgraph.tests.durability;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.store.CheckReport;
import org.lockstepgraph.store.StoreException;

/**
 * A child process that adds numbered batches to a graph until it is killed or a write fails, and prints the number of
 * each that is acknowledged. A batch is a ring of vertices, and an edge to the batch before.
 */
final class Writer {
    static final String READY = "ready";
    static final String FAILED = "failed: ";

    enum Way {
        COMMIT(3),
        LOAD(200);

        final int ring;

        Way(int ring) {
            this.ring = ring;
        }
    }

    private Writer() {}

    /** Each batch has {@code growth} more bytes of padding on a vertex than the one before. */
    static Process start(List<String> prefix, Path directory, Way way, String durability, int growth)
            throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                // A killed process leaves its copy of RocksDB's library behind.
                "-Djava.io.tmpdir=" + directory.getParent(),
                "-cp",
                System.getProperty("java.class.path"),
                Writer.class.getName(),
                directory.toString(),
                way.name(),
                durability,
                Integer.toString(growth)));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    /** Asserts that the graph is sound and holds whole batches from 0, and returns how many. */
    static long verify(Path directory, Way way) {
        try (LockstepGraph graph = LockstepGraph.open(directory)) {
            CheckReport report = graph.check();
            assertThat(report.problems()).isEmpty();
            long batches = report.vertices() / way.ring;
            GraphTraversalSource g = graph.traversal();
            assertThat(g.V().groupCount().by("batch").next())
                    .isEqualTo(LongStream.range(0, batches).boxed().collect(Collectors.toMap(batch -> batch, batch ->
                            (long) way.ring)));
            assertThat(report.edges()).isEqualTo(batches * (way.ring + 1));
            return batches;
        }
    }

    public static void main(String[] args) {
        Way way = Way.valueOf(args[1]);
        var settings = Map.of("lockstep.directory", args[0], "lockstep.durability", args[2]);
        try (LockstepGraph graph = LockstepGraph.open(new MapConfiguration(settings))) {
            graph.createIndex("batch", Vertex.class);
            long first = graph.traversal().V().count().next() / way.ring;
            System.out.println(READY);
            // The error state ends a child whose parent has gone.
            for (long batch = first; !System.out.checkError(); batch++) {
                String padding = "x".repeat((int) (Long.parseLong(args[3]) * (batch - first)));
                if (way == Way.LOAD) {
                    load(graph, batch, padding);
                } else {
                    commit(graph, batch, padding);
                }
                System.out.println(batch);
            }
        } catch (StoreException e) {
            System.out.println(FAILED + e.getMessage());
        }
    }

    private static void load(LockstepGraph graph, long batch, String padding) {
        int ring = Way.LOAD.ring;
        graph.load(sink -> {
            for (int i = 0; i < ring; i++) {
                sink.addVertex(batch + "/" + i, "v", "batch", batch, "padding", i == 0 ? padding : "");
            }
            for (int i = 0; i < ring; i++) {
                sink.addEdge(batch + "/" + i, batch + "/" + (i + 1) % ring, "ring");
            }
            sink.addEdge(batch + "/0", Math.max(0, batch - 1) + "/0", "after");
        });
    }

    private static void commit(LockstepGraph graph, long batch, String padding) {
        List<Vertex> ring = new ArrayList<>();
        for (int i = 0; i < Way.COMMIT.ring; i++) {
            ring.add(graph.addVertex(T.id, batch + "/" + i, "batch", batch, "padding", i == 0 ? padding : ""));
        }
        for (int i = 0; i < ring.size(); i++) {
            ring.get(i).addEdge("ring", ring.get((i + 1) % ring.size()));
        }
        ring.get(0)
                .addEdge("after", graph.vertices(Math.max(0, batch - 1) + "/0").next());
        graph.tx().commit();
    }
}
