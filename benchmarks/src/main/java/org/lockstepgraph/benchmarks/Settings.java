package org.lockstepgraph.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.benchmarks.measure.Shape;
import picocli.CommandLine.Option;

/** The conditions of a run, which are the same for every engine. */
final class Settings {
    /** Sized for TinkerGraphComputer, which copies the whole graph for each job. */
    private static final int GIGABYTES_AT_FULL_SCALE = 16;

    @Option(names = "--scale", description = "The size of the graphs; 1 is 8 million edges. Default: ${DEFAULT-VALUE}.")
    double scale = 0.1;

    @Option(names = "--threads", description = "The processors that each JVM sees. Default: all.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--heap", paramLabel = "<size>", description = "Default: 16g times the scale, and at least 2g.")
    @Nullable
    String heap;

    @Option(names = "--seconds", description = "How long to warm up, and then to measure. Default: ${DEFAULT-VALUE}.")
    double seconds = 3;

    @Option(names = "--timeout", paramLabel = "<minutes>", description = "For each JVM. Default: ${DEFAULT-VALUE}.")
    int timeoutMinutes = 120;

    @Option(names = "-J", paramLabel = "<option>", description = "An option for each JVM, such as for a profiler.")
    List<String> jvmOptions = new ArrayList<>();

    @Option(
            names = "--work",
            paramLabel = "<dir>",
            description = "Keeps files and databases. Default: ${DEFAULT-VALUE}.")
    Path work = Path.of(System.getProperty("benchmark.work", "target/benchmark"));

    String heap() {
        return heap != null ? heap : Math.max(2, Math.round(GIGABYTES_AT_FULL_SCALE * scale)) + "g";
    }

    Path folder(Shape shape) {
        return work.toAbsolutePath().resolve(shape + "-" + scale);
    }
}
