package org.lockstepgraph.benchmarks.server;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerTransactionGraph;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.benchmarks.rows.Engine;
import org.lockstepgraph.server.LockstepServer;
import org.lockstepgraph.server.ServerSettings;

/**
 * The server's JVM. It prints its address, answers each line of input with its memory, and stops at the end of input, so
 * it cannot outlive the load. Arguments: the engine, and an empty folder.
 */
public final class ServerSide {
    static final int VERTICES = 5_000;
    static final int DEGREE = 8;

    /** Bytes of heap after a full collection and of direct buffers, and those that the process holds (0 off Linux). */
    record Memory(long live, long resident) {}

    private ServerSide() {}

    public static void main(String[] args) throws IOException {
        Graph graph = Engine.valueOf(args[0]) == Engine.LOCKSTEP ? LockstepGraph.open(Path.of(args[1])) : tinkerGraph();
        fill(graph);
        ServerSettings settings = ServerSettings.defaults();
        settings.port(0);
        try (var server = LockstepServer.start(graph, settings)) {
            System.out.println(server.address());
            var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            while (in.readLine() != null) {
                System.out.println(live() + " " + resident());
            }
        }
    }

    /** Plain TinkerGraph is not safe for threads that write. */
    private static Graph tinkerGraph() {
        return TinkerTransactionGraph.open();
    }

    private static void fill(Graph graph) {
        var random = new SplittableRandom(1);
        List<Vertex> vertices = new ArrayList<>();
        for (long id = 0; id < VERTICES; id++) {
            vertices.add(graph.addVertex(T.id, "v" + id, LoadClient.COUNTER, 0L));
        }
        for (Vertex vertex : vertices) {
            random.ints(DEGREE, 0, VERTICES).forEach(target -> vertex.addEdge("link", vertices.get(target)));
        }
        graph.tx().commit();
    }

    private static long live() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
                + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .mapToLong(BufferPoolMXBean::getMemoryUsed)
                        .sum();
    }

    private static long resident() throws IOException {
        Path status = Path.of("/proc/self/status");
        Matcher line =
                Pattern.compile("VmRSS:\\s*(\\d+) kB").matcher(Files.exists(status) ? Files.readString(status) : "");
        return line.find() ? Long.parseLong(line.group(1)) << 10 : 0;
    }
}
