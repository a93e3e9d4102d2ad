package org.lockstepgraph.store;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

/** Spills a load's sorters on a second thread, while the first goes on reading its source. */
final class Spiller implements AutoCloseable {
    private final Sorter[] sorters;
    private final Executor executor;
    private CompletableFuture<?> running = CompletableFuture.completedFuture(true);

    Spiller(WorkerPool pool, Job job, Sorter... sorters) {
        this.sorters = sorters;
        this.executor = work -> {
            if (job.workers() == 1 || !pool.tryExecute(work)) {
                work.run();
            }
        };
    }

    void spillIfFull() {
        for (Sorter sorter : sorters) {
            if (sorter.isFull()) {
                await();
                List<Runnable> spills = Arrays.stream(sorters)
                        .filter(Sorter::isHalfFull)
                        .map(Sorter::spill)
                        .toList();
                running = CompletableFuture.runAsync(() -> spills.forEach(Runnable::run), executor);
            }
        }
    }

    /** Waits for the spill in progress, which takes a fraction of a second, and throws what it threw. */
    void await() {
        try {
            running.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Closes the sorters. */
    @Override
    public void close() {
        running.handle((result, failure) -> true).join();
        Arrays.stream(sorters).forEach(Sorter::close);
    }
}
