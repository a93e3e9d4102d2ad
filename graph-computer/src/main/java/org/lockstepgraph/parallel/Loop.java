package org.lockstepgraph.parallel;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of one loop, in consecutive shares. A worker takes those of its own share, and then helps with the others'.
 * Passing a cache line between two cores can take as long as a thousand instructions, so each counter has its own.
 */
final class Loop {
    /** The ints from one counter to the next. */
    private static final int APART = 32;

    private final Thread driver = Thread.currentThread();
    private final int tasks;
    private final int shares;
    private final Job.Task body;

    /** How many tasks have ended, and then how many of each share have been taken. */
    private final AtomicIntegerArray counters;

    private volatile @Nullable Throwable failure;

    Loop(int tasks, int shares, Job.Task body) {
        this.tasks = tasks;
        this.shares = shares;
        this.body = body;
        counters = new AtomicIntegerArray(APART * (shares + 3));
    }

    /** Runs tasks until all are taken, or drops them once one has failed. Returns how many it took. */
    int work(int worker) {
        int taken = 0;
        for (int turn = 0; turn < shares; turn++) {
            int share = (worker + turn) % shares;
            int first = first(share);
            int size = first(share + 1) - first;
            for (int nth = take(share); nth < size; nth = take(share)) {
                taken++;
                run(worker, first + nth);
            }
        }
        return taken;
    }

    /** Reports what {@link #work} returned. The driver may go on at once. */
    void ended(int taken) {
        if (taken > 0
                && counters.addAndGet(APART, taken) == tasks
                && !Thread.currentThread().equals(driver)) {
            LockSupport.unpark(driver);
        }
    }

    boolean isShared() {
        return tasks > 1;
    }

    boolean isDone() {
        return counters.get(APART) == tasks;
    }

    boolean hasFailed() {
        return failure != null;
    }

    void throwFailure() {
        Throwable thrown = failure;
        if (thrown instanceof RuntimeException e) {
            throw e;
        } else if (thrown instanceof Error e) {
            throw e;
        } else if (thrown != null) {
            throw new IllegalStateException(thrown);
        }
    }

    private int first(int share) {
        return (int) ((long) tasks * share / shares);
    }

    private int take(int share) {
        return counters.getAndIncrement(APART * (share + 2));
    }

    private void run(int worker, int task) {
        try {
            if (failure == null) {
                body.run(worker, task);
            }
        } catch (Throwable e) {
            fail(e);
        }
    }

    private synchronized void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
    }
}
