package org.lockstepgraph.computer.bsp;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.lockstepgraph.parallel.Job;

/**
 * Shares chunks among workers that have state and hooks of their own. A worker stays on one thread from its first hook
 * to its last. Each is sure of one chunk, where there are enough; the rest go to whoever is free.
 */
final class Shifts {
    /** One worker's whole shift. It sets up, calls {@code forEachChunk} once, and finishes. */
    @FunctionalInterface
    interface Shift {
        void work(int worker, Share share);
    }

    @FunctionalInterface
    interface Share {
        void forEachChunk(IntConsumer chunk);
    }

    private Shifts() {}

    static void run(Job job, int workers, int chunks, Shift shift) {
        var next = new AtomicInteger(workers);
        job.forEachTask(
                workers,
                (thread, worker) -> shift.work(worker, body -> {
                    for (int chunk = worker; chunk < chunks; chunk = next.getAndIncrement()) {
                        job.checkCancelled();
                        body.accept(chunk);
                    }
                }));
    }
}
