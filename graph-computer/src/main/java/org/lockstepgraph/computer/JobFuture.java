package org.lockstepgraph.computer;

import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;

/**
 * A job in the background. The job itself changes nothing: its last step, which may write to the graph, is run by the
 * first {@code get()}, because a transaction belongs to its thread.
 */
final class JobFuture implements Future<ComputerResult> {
    private final Job job;
    private final CountDownLatch ended = new CountDownLatch(1);
    private @Nullable Supplier<ComputerResult> delivery;
    private @Nullable ComputerResult result;
    private @Nullable Throwable failure;
    private boolean cancelled;

    private JobFuture(Job job) {
        this.job = job;
    }

    /** Pins the caller's version of the graph, and starts the job on it. */
    static JobFuture start(Computation computation, int workers, Map<String, Object> options) {
        ComputerHost host = computation.host();
        var future = new JobFuture(host.pool().start(computation.name(), workers));
        ComputerHost.Pin pin;
        try {
            pin = host.pin(options);
        } catch (RuntimeException e) {
            future.job.close();
            throw e;
        }
        if (!host.pool().tryExecute(() -> future.run(computation, pin))) {
            future.job.cancel();
            future.run(computation, pin);
        }
        return future;
    }

    @Override
    public synchronized boolean cancel(boolean mayInterruptIfRunning) {
        if (isDone()) {
            return false;
        }
        cancelled = true;
        job.cancel();
        ended.countDown();
        return true;
    }

    @Override
    public synchronized boolean isCancelled() {
        return cancelled;
    }

    @Override
    public boolean isDone() {
        return ended.getCount() == 0;
    }

    @Override
    public ComputerResult get() throws InterruptedException, ExecutionException {
        ended.await();
        return deliver();
    }

    @Override
    public ComputerResult get(long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        if (!ended.await(timeout, unit)) {
            throw new TimeoutException("Job " + job.id() + " (" + job.name() + ") is still running.");
        }
        return deliver();
    }

    private void run(Computation computation, ComputerHost.Pin pin) {
        Supplier<ComputerResult> computed = null;
        Throwable thrown = null;
        try (job;
                pin) {
            computed = job.interruptibly(() -> computation.run(pin.snapshot(job), job));
        } catch (Throwable e) {
            // A cancelled program that was blocked reports its interrupt in whatever way it likes.
            thrown = job.isCancelled() ? job.cancellation().initCause(e) : e;
        }
        synchronized (this) {
            delivery = computed;
            failure = thrown;
            ended.countDown();
        }
    }

    private synchronized ComputerResult deliver() throws ExecutionException {
        if (cancelled) {
            throw job.cancellation();
        }
        if (delivery != null) {
            try {
                result = delivery.get();
            } catch (RuntimeException e) {
                failure = e;
            }
            delivery = null;
        }
        if (result == null) {
            throw new ExecutionException(failure);
        }
        return result;
    }
}
