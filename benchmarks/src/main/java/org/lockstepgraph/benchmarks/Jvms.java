package org.lockstepgraph.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.benchmarks.rows.Engine;
import org.lockstepgraph.benchmarks.rows.Row;
import org.lockstepgraph.benchmarks.rows.Work;

/** Runs work in a new JVM, with the same heap, processors and options whichever the engine. */
final class Jvms {
    /** A JDK of version 21 or later, which {@code ./benchmark} looks for. */
    private static final @Nullable String NEWER_JDK = System.getProperty("benchmark.newerJdk");

    private final Settings settings;

    Jvms(Settings settings) {
        this.settings = settings;
    }

    static boolean canRun(Engine engine) {
        return engine != Engine.ARCADEDB || NEWER_JDK != null;
    }

    Map<Work, Outcome> run(Engine engine, Shape shape, List<Work> work) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(settings.folder(shape));
        List<Integer> places = work.stream().map(Row.allWork()::indexOf).toList();
        var order = new Side.Order(shape, settings.scale, settings.seconds, folder.toString(), places);
        for (int place : places) {
            Files.deleteIfExists(order.outcome(place));
        }
        Path log = folder.resolve(engine + ".log");
        Process process = new ProcessBuilder(command(engine))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()))
                .start();
        try (OutputStream in = process.getOutputStream()) {
            Side.JSON.writeValue(in, order);
        }
        String end = process.waitFor(settings.timeoutMinutes, TimeUnit.MINUTES)
                ? "the JVM ended with status " + process.exitValue() + "; see " + log
                : "not done within --timeout";
        process.destroyForcibly().waitFor();

        Map<Work, Outcome> outcomes = new HashMap<>();
        for (int i = 0; i < work.size(); i++) {
            Path file = order.outcome(places.get(i));
            outcomes.put(
                    work.get(i),
                    Files.exists(file) ? Side.JSON.readValue(file.toFile(), Outcome.class) : Outcome.failed(end));
            Files.deleteIfExists(file);
        }
        return outcomes;
    }

    private List<String> command(Engine engine) {
        String home = engine == Engine.ARCADEDB && NEWER_JDK != null ? NEWER_JDK : System.getProperty("java.home");
        List<String> command = new ArrayList<>(List.of(
                Path.of(home, "bin", "java").toString(),
                "-Xms" + settings.heap(),
                "-Xmx" + settings.heap(),
                // Otherwise the first row of each JVM pays for the first touch of every page.
                "-XX:+AlwaysPreTouch",
                "-XX:ActiveProcessorCount=" + settings.threads,
                "--add-modules=jdk.incubator.vector",
                "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED",
                "--add-opens=java.base/java.nio.channels.spi=ALL-UNNAMED",
                "--enable-native-access=ALL-UNNAMED"));
        command.addAll(settings.jvmOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Side.class.getName()));
        return command;
    }
}
