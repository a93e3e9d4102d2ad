package org.lockstepgraph.algorithm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.parallel.Job;

/** A run that is under way stops when its job is cancelled. */
class InterruptionTest {
    private static final ArrayGraph GRAPH = Trials.arrays(Trials.skewed(100_000, 300_000), true, Orientation.BOTH);

    /** Each would run for many minutes. */
    static Stream<Map.Entry<String, Consumer<Job>>> runs() {
        return Stream.of(
                Map.entry("betweenness", job -> new Betweenness(true).sampled(GRAPH, 100_000, 0, job)),
                Map.entry("closeness", job -> new Closeness(false).sampled(GRAPH, 100_000, 0, job)),
                Map.entry("HITS", job -> new Hits(1_000_000, 0).run(GRAPH, job)),
                Map.entry("communities", job -> new Louvain(1, 1_000_000, 0).run(GRAPH, job)),
                Map.entry("communities", job -> new Leiden(1, 1_000_000, 0).run(GRAPH, job)));
    }

    @ParameterizedTest
    @MethodSource("runs")
    @Timeout(60)
    void stopsInItsMainStage(Map.Entry<String, Consumer<Job>> run) throws InterruptedException {
        try (Job job = Trials.POOL.start("test", 2)) {
            var running = CompletableFuture.runAsync(() -> run.getValue().accept(job));
            while (!job.progress().stage().equals(run.getKey())
                    || job.progress().done() == 0) {
                Thread.sleep(1);
            }
            job.cancel();
            assertThat(running.handle((result, failure) -> failure))
                    .succeedsWithin(30, TimeUnit.SECONDS)
                    .satisfies(failure -> assertThat(failure).hasCauseInstanceOf(CancellationException.class));
        }
    }
}
