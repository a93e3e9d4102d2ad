package org.lockstepgraph.benchmarks.rows;

import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Dataset;
import org.lockstepgraph.benchmarks.measure.Measurement;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.benchmarks.rows.Target.Ratio;

/**
 * From starting {@code ./lockstep query} to reading its PageRank result. The peer is the same jar under a bare
 * {@code java -jar}, so the ratio is what the launcher's cache and options are worth.
 */
final class ColdRows {
    private static final String GREMLIN =
            "g.withComputer().V().pageRank().values(PageRankVertexProgram.PAGE_RANK).max()";
    private static final String JAVA_HOME = System.getProperty("java.home");

    private ColdRows() {}

    static List<Row> rows() {
        return List.of(
                row(
                        "sample",
                        "the modern graph",
                        Shape.NONE,
                        (bench, command) -> time(bench, command, "--sample", "modern", () -> {})),
                row("stored", "a database with a saved view", Shape.U, ColdRows::stored),
                row("no-view", "a database with no saved view", Shape.U, ColdRows::storedWithNoView),
                row(
                        "edge-list",
                        "an edge list",
                        Shape.U,
                        (bench, command) -> time(bench, command, "--file", edgeList(bench), () -> {})));
    }

    private static Row row(String name, String source, Shape shape, BiFunction<Bench, List<String>, Measurement> work) {
        return new Row(
                "cold." + name,
                "From the command to PageRank's result on " + source + "; the peer has no launcher",
                List.of(shape),
                new Ratio(1, 0),
                Work.lockstep(bench -> work.apply(bench, List.of(launcher(), "query"))),
                Work.lockstep(bench -> work.apply(bench, List.of(JAVA_HOME + "/bin/java", "-jar", jar(), "query"))));
    }

    private static Measurement stored(Bench bench, List<String> command) {
        try (var graph = new Stored(bench)) {
            graph.view();
        }
        return time(bench, command, "--db", Stored.folder(bench), () -> {});
    }

    private static Measurement storedWithNoView(Bench bench, List<String> command) {
        Path folder = Stored.folder(bench);
        return time(bench, command, "--db", folder, () -> Bench.delete(folder.resolve("views")));
    }

    /** What a process does after its result, such as saving a view, is waited for but not timed. */
    private static Measurement time(
            Bench bench, List<String> command, String option, Object source, Runnable beforeEach) {
        jar(); // Builds the command, if it has to be built.
        List<String> call = new ArrayList<>(command);
        call.addAll(List.of(option, source.toString(), GREMLIN));
        Deque<Process> running = new ArrayDeque<>();
        try {
            return bench.timer()
                    .time(
                            () -> {
                                await(running);
                                beforeEach.run();
                            },
                            () -> firstLine(call, running),
                            Double::parseDouble);
        } finally {
            await(running);
        }
    }

    private static String firstLine(List<String> command, Deque<Process> running) {
        var builder = new ProcessBuilder(command).redirectError(Redirect.INHERIT);
        builder.environment().put("JAVA_HOME", JAVA_HOME);
        builder.environment().remove("JAVA_OPTS");
        try {
            running.add(builder.start());
            return String.valueOf(
                    running.getLast().inputReader(StandardCharsets.UTF_8).readLine());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void await(Deque<Process> running) {
        while (!running.isEmpty()) {
            int status = running.remove().onExit().join().exitValue();
            if (status != 0) {
                throw new IllegalStateException("The command ended with status " + status + ".");
            }
        }
    }

    /** The launcher of the checkout in which the benchmark was built. */
    private static String launcher() {
        Path firstJar = Path.of(System.getProperty("java.class.path").split(File.pathSeparator, 2)[0]);
        return Stream.iterate(firstJar.toAbsolutePath(), folder -> folder != null, Path::getParent)
                .map(folder -> folder.resolve("lockstep"))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow()
                .toString();
    }

    private static String jar() {
        Deque<Process> running = new ArrayDeque<>();
        String classPath = firstLine(List.of(launcher(), "classpath"), running);
        await(running);
        return Path.of(classPath.split(File.pathSeparator, 2)[0])
                .resolveSibling("lockstep-cli.jar")
                .toString();
    }

    private static Path edgeList(Bench bench) {
        return bench.kept("edge-list", folder -> {
            Dataset data = bench.generate();
            try (BufferedWriter out = Files.newBufferedWriter(folder.resolve("edges.txt"))) {
                for (int edge = 0; edge < data.edgeCount(); edge++) {
                    out.write(data.source(edge) + " " + data.target(edge) + "\n");
                }
            }
        });
    }
}
