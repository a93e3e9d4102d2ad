package org.lockstepgraph.benchmarks.server;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.rows.Engine;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code ./benchmark server}. */
@Command(
        name = "benchmark server",
        sortOptions = false,
        description = "Lets many clients mix reads, writes and jobs on the server, over Lockstep and over TinkerGraph.",
        footer =
                "%nExit status: 1 if Lockstep lost a commit, gave an unexpected error or grew, 2 for a wrong call, else 0.")
public final class ServerLoad implements Callable<Integer> {
    private static final int CLIENTS = 32;

    @Option(names = "--seconds", description = "How long each engine is timed. Default: ${DEFAULT-VALUE}.")
    int seconds = 300;

    @Option(names = "--warm-up", description = "Seconds of load before that. Default: ${DEFAULT-VALUE}.")
    int warmUp = 20;

    @Option(names = "--no-jobs", description = "Send only reads and writes.")
    boolean noJobs;

    @Option(names = "--alone", description = "Run Lockstep only.")
    boolean alone;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public static void main(String[] args) {
        System.setProperty("picocli.disable.closures", "true");
        System.exit(new CommandLine(new ServerLoad()).execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (seconds < 3 || warmUp < 0) {
            throw new ParameterException(
                    new CommandLine(this), "--seconds must be 3 or more, and --warm-up 0 or more.");
        }
        List<LoadRun> runs = new ArrayList<>();
        for (Engine engine : alone ? List.of(Engine.LOCKSTEP) : List.of(Engine.LOCKSTEP, Engine.TINKERGRAPH)) {
            System.err.println(engine + ": " + CLIENTS + " clients for " + (warmUp + seconds) + " s");
            runs.add(run(engine));
        }
        System.out.println(
                "| Request | Engine | A second | Median | 99th percentile |\n| --- | --- | ---: | ---: | ---: |");
        for (LoadClient.Kind kind : LoadClient.Kind.values()) {
            if (kind != LoadClient.Kind.JOB || !noJobs) {
                runs.forEach(run -> System.out.println(run.row(kind)));
            }
        }
        runs.forEach(run -> System.out.print("\n" + run.verdict()));
        return runs.get(0).passed() ? 0 : 1;
    }

    private LoadRun run(Engine engine) throws IOException, InterruptedException {
        Path work = Files.createDirectories(Path.of(System.getProperty("benchmark.work", "target/benchmark")));
        Path folder = Files.createTempDirectory(work, "server");
        Process server = start(engine, folder);
        try {
            BufferedReader answers = server.inputReader(StandardCharsets.UTF_8);
            Cluster cluster = Cluster.build("localhost")
                    .port(URI.create(next(answers)).getPort())
                    .minConnectionPoolSize(1)
                    .maxConnectionPoolSize(1)
                    .create();
            List<LoadClient> clients = IntStream.range(0, CLIENTS)
                    .mapToObj(number -> new LoadClient(cluster, number, !noJobs))
                    .toList();
            List<ServerSide.Memory> memory = load(clients, server, answers);
            boolean faithful =
                    audit(clients, AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(cluster)));
            var unused = cluster.closeAsync();

            // Killed, not closed: an acknowledged commit must be on disk already.
            server.destroyForcibly().waitFor();
            if (engine == Engine.LOCKSTEP) {
                try (var reopened = LockstepGraph.open(folder)) {
                    faithful &= audit(clients, reopened.traversal());
                }
            }
            return new LoadRun(engine, seconds, clients, memory, faithful);
        } finally {
            server.destroyForcibly().waitFor();
            Bench.delete(folder);
        }
    }

    /** Runs the clients, and meanwhile samples the server's memory: twelve times, or three in a short run. */
    private List<ServerSide.Memory> load(List<LoadClient> clients, Process server, BufferedReader answers)
            throws IOException, InterruptedException {
        long from = System.nanoTime() + TimeUnit.SECONDS.toNanos(warmUp);
        long until = from + TimeUnit.SECONDS.toNanos(seconds);
        List<Thread> threads = clients.stream()
                .map(client -> new Thread(() -> client.run(from, until)))
                .toList();
        threads.forEach(Thread::start);
        List<ServerSide.Memory> memory = new ArrayList<>();
        int samples = seconds < 60 ? 3 : 12;
        for (int sample = 1; sample <= samples; sample++) {
            TimeUnit.NANOSECONDS.sleep(from + (until - from) / samples * sample - System.nanoTime());
            server.getOutputStream().write('\n');
            server.getOutputStream().flush();
            String[] bytes = next(answers).split(" ", -1);
            memory.add(new ServerSide.Memory(Long.parseLong(bytes[0]), Long.parseLong(bytes[1])));
        }
        for (Thread thread : threads) {
            thread.join();
        }
        return memory;
    }

    private static boolean audit(List<LoadClient> clients, GraphTraversalSource g) {
        long shared = clients.stream().mapToLong(client -> client.sharedCommits).sum();
        return clients.stream().allMatch(client -> client.isFaithful(g))
                && g.V(LoadClient.SHARED).values(LoadClient.COUNTER).next().equals(shared);
    }

    private static Process start(Engine engine, Path folder) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xms1g",
                        "-Xmx1g",
                        // So that growth of the process is growth outside the heap.
                        "-XX:+AlwaysPreTouch",
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ServerSide.class.getName(),
                        engine.name(),
                        folder.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private static String next(BufferedReader answers) throws IOException {
        String line = answers.readLine();
        if (line == null) {
            throw new IOException("The server has ended.");
        }
        return line;
    }
}
