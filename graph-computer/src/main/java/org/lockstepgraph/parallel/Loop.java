package org.lockstepgraph.parallel;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of one loop, in consecutive shares. A worker takes those of its own share, and then helps with the others'
 * from their far ends, so that a slow worker loses the same tasks in each loop, and their data stay in one cache.
 * Passing a cache line between two cores can take as long as a thousand instructions, so each counter has its own.
 */
final class Loop {
    /** The longs from one counter to the next. */
    private static final int APART = 16;

    private final Thread driver = Thread.currentThread();
    private final int tasks;
    private final int shares;
    private final int[] firsts;
    private final Job.Task body;

    /**
     * How many tasks have ended, and then how many of each share have been taken: from its front in the low half, from
     * its end in the high half.
     */
    private final AtomicLongArray counters;

    private volatile @Nullable Throwable failure;

    Loop(int tasks, int shares, Job.Task body) {
        this.tasks = tasks;
        this.shares = shares;
        this.body = body;
        firsts = new int[shares + 1];
        for (int share = 1; share <= shares; share++) {
            firsts[share] = (int) ((long) tasks * share / shares);
        }
        counters = new AtomicLongArray(APART * (shares + 3));
    }

    /** Runs tasks until all are taken, or drops them once one has failed. Returns how many it took. */
    int work(int worker) {
        int taken = 0;
        for (int turn = 0; turn < shares; turn++) {
            int share = (worker + turn) % shares;
            for (int task = take(share, turn == 0); task >= 0; task = take(share, turn == 0)) {
                taken++;
                run(worker, task);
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

    /** A task, or -1 if the share has none left. */
    private int take(int share, boolean fromFront) {
        long before = counters.getAndAdd(APART * (share + 2), fromFront ? 1 : 1L << Integer.SIZE);
        long front = firsts[share] + Integer.toUnsignedLong((int) before);
        long back = firsts[share + 1] - 1 - (before >>> Integer.SIZE);
        return front > back ? -1 : (int) (fromFront ? front : back);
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
