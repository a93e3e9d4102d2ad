package org.lockstepgraph.benchmarks.measure;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** Times small transactions on several threads. */
public final class Commits {
    private static final int PER_RUN = 800;

    private Commits() {}

    /**
     * Seconds a commit, over all threads. The answer is how many elements each commit has left in the graph.
     *
     * @param commit adds one element, given a serial number, and commits
     * @param count counts those elements
     */
    public static Measurement time(Timer timer, int threads, LongConsumer commit, LongSupplier count) {
        long before = count.getAsLong();
        var serial = new AtomicLong();
        Runnable share = () -> {
            for (int i = 0; i < PER_RUN / threads; i++) {
                commit.accept(serial.getAndIncrement());
            }
        };
        ExecutorService writers = Executors.newFixedThreadPool(threads);
        try {
            return timer.time(
                            () -> {
                                Stream.generate(() -> CompletableFuture.runAsync(share, writers))
                                        .limit(threads)
                                        .toList()
                                        .forEach(CompletableFuture::join);
                                return serial.get();
                            },
                            commits -> (double) (count.getAsLong() - before) / commits)
                    .per(PER_RUN / threads * threads);
        } finally {
            writers.shutdown();
        }
    }
}
