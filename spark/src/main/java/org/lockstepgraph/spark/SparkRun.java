package org.lockstepgraph.spark;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.util.DefaultComputerResult;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.store.StoreTransaction;
import org.lockstepgraph.structure.Session;

/**
 * A job on Spark, as one of the graph's own jobs: listed, cancelled and cleaned up after. Its last step, which may write
 * to the graph, is run by the first {@code get()}, because a transaction belongs to its thread.
 */
final class SparkRun implements Future<ComputerResult> {
    private static final Duration POLL = Duration.ofMillis(100);

    final Job job;
    final Path input;
    final Path output;
    private final SparkGraph graph;
    private final CompletableFuture<Supplier<ComputerResult>> lastStep = new CompletableFuture<>();
    private final CompletableFuture<ComputerResult> delivered = new CompletableFuture<>();

    SparkRun(SparkGraph graph, Job job) {
        this.graph = graph;
        this.job = job;
        this.input = graph.workspace.newFolder();
        this.output = graph.workspace.newFolder();
    }

    /** The name under which Spark knows this job's stages. */
    String group() {
        return "lockstep-" + job.id();
    }

    /** Watches the job from the pool. One that will write keeps the caller's transaction from expiring as idle. */
    void follow(Future<ComputerResult> running, Supplier<Graph> result, boolean writes) {
        job.stage("running", 0);
        Session session = writes ? Session.of(graph) : null;
        StoreTransaction caller = session == null ? null : session.get();
        Runnable watch = () -> {
            try {
                Memory memory = awaitAndEnd(running, caller);
                lastStep.complete(() -> new DefaultComputerResult(result.get(), memory));
            } catch (Throwable e) {
                lastStep.completeExceptionally(e);
            }
        };
        if (!graph.host.pool().tryExecute(watch)) {
            job.cancel();
            watch.run();
        }
    }

    /** Deletes the job's image, and its output too if it failed. */
    void end(boolean failed) {
        try (job) {
            graph.workspace.delete(input);
            if (failed) {
                graph.workspace.delete(output);
            }
        }
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
        job.cancel();
        return lastStep.cancel(false);
    }

    @Override
    public boolean isCancelled() {
        return lastStep.isCancelled();
    }

    @Override
    public boolean isDone() {
        return lastStep.isDone();
    }

    @Override
    public ComputerResult get() throws InterruptedException, ExecutionException {
        return deliver(lastStep.get());
    }

    @Override
    public ComputerResult get(long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        return deliver(lastStep.get(timeout, unit));
    }

    private synchronized ComputerResult deliver(Supplier<ComputerResult> step)
            throws InterruptedException, ExecutionException {
        if (!delivered.isDone()) {
            try {
                delivered.complete(step.get());
            } catch (RuntimeException e) {
                delivered.completeExceptionally(e);
                graph.workspace.delete(output);
            }
        }
        return delivered.get();
    }

    private Memory awaitAndEnd(Future<ComputerResult> running, @Nullable StoreTransaction caller)
            throws InterruptedException {
        boolean failed = true;
        try {
            while (!hasEnded(running)) {
                job.checkCancelled();
                keepInUse(caller);
            }
            Memory memory = running.get().memory();
            failed = false;
            return memory;
        } catch (ExecutionException e) {
            graph.driver.checkRunning();
            throw Failures.ofJob(e);
        } finally {
            if (running.cancel(true)) {
                graph.driver.cancel(group());
            }
            end(failed);
        }
    }

    private static boolean hasEnded(Future<?> running) throws InterruptedException, ExecutionException {
        try {
            running.get(POLL.toMillis(), TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        }
    }

    private static void keepInUse(@Nullable StoreTransaction transaction) {
        if (transaction != null) {
            synchronized (transaction) {
                if (transaction.isOpen()) {
                    transaction.version();
                }
            }
        }
    }
}
