package org.lockstepgraph.parallel;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job's loops on the calling thread and on helpers borrowed from the pool.
 *
 * <p>The caller waits for tasks, never for helpers, so a helper that is slow to wake costs nothing. Waking one takes
 * longer than a round of a sparse frontier, so a helper keeps its seat, which is its worker number, and looks out for the
 * next loop a while before it goes back.
 */
final class Team {
    private static final long SPIN_NANOS = 50_000;
    private static final long LINGER_NANOS = 1_000_000;

    private final WorkerPool pool;

    /** By worker number; null where no helper is enlisted. */
    private final AtomicReferenceArray<@Nullable Seat> seats;

    private final Seat driver = new Seat();
    private volatile @Nullable Loop current;
    private volatile boolean cancelled;
    private volatile boolean dismissed;

    Team(WorkerPool pool, int workers) {
        this.pool = pool;
        seats = new AtomicReferenceArray<>(workers);
        seats.set(0, driver);
    }

    /** With {@code inShares} false, tasks begin in their order. */
    void run(int tasks, boolean inShares, Job.Task body) {
        if (current != null) {
            throw new IllegalStateException("A job's loops cannot nest or overlap.");
        }
        int wanted = Math.min(seats.length(), tasks);
        var loop = new Loop(tasks, inShares ? wanted : 1, body);
        current = loop;
        try {
            for (int worker = 1; worker < wanted; worker++) {
                enlist(worker);
            }
            driver.work(loop, 0);
            await(loop);
        } finally {
            current = null;
        }
        loop.throwFailure();
    }

    void cancel() {
        cancelled = true;
        for (int worker = 0; worker < seats.length(); worker++) {
            Seat seat = seats.get(worker);
            if (seat != null) {
                seat.interrupt();
            }
        }
    }

    /** Lets the helpers go at once. */
    void dismiss() {
        dismissed = true;
    }

    boolean isCancelled() {
        return cancelled;
    }

    boolean shouldStop() {
        Loop loop = current;
        return cancelled || Thread.currentThread().isInterrupted() || (loop != null && loop.hasFailed());
    }

    private void enlist(int worker) {
        if (seats.get(worker) == null) {
            var seat = new Seat();
            if (seats.compareAndSet(worker, null, seat) && !pool.tryExecute(() -> help(seat, worker))) {
                cancel();
            }
        }
    }

    private void help(Seat seat, int worker) {
        Loop last = null;
        // A loop that begins just as a helper leaves has counted on that helper, so look once more afterwards.
        do {
            long idleSince = System.nanoTime();
            for (long idle = 0; idle < LINGER_NANOS && !dismissed; idle = System.nanoTime() - idleSince) {
                Loop loop = current;
                if (loop != null && isNew(loop, last)) {
                    last = loop;
                    seat.work(loop, worker);
                    idleSince = System.nanoTime();
                } else {
                    pause(idle);
                }
            }
            seats.set(worker, null);
        } while (!dismissed && isNew(current, last) && seats.compareAndSet(worker, null, seat));
    }

    /** A loop of one task is the driver's, and a stream of them should not keep a helper. */
    private static boolean isNew(@Nullable Loop loop, @Nullable Loop last) {
        return loop != null && loop != last && loop.isShared();
    }

    private void await(Loop loop) {
        boolean interrupted = false;
        long since = System.nanoTime();
        while (!loop.isDone()) {
            long waited = System.nanoTime() - since;
            if (Thread.interrupted()) {
                interrupted = true;
                cancel();
            } else if (waited < LINGER_NANOS) {
                pause(waited);
            } else {
                LockSupport.park(this);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** A wait that goes on yields, in case another thread needs the processor. */
    @SuppressWarnings("ThreadPriorityCheck")
    private static void pause(long waitedNanos) {
        if (waitedNanos < SPIN_NANOS) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }

    /** Its lock keeps an interrupt from reaching a thread that has moved on to other work. */
    private final class Seat {
        private @Nullable Thread inTasks;

        void work(Loop loop, int worker) {
            boolean wasInterrupted;
            synchronized (this) {
                wasInterrupted = Thread.currentThread().isInterrupted();
                inTasks = Thread.currentThread();
            }
            int taken = loop.work(worker);
            synchronized (this) {
                inTasks = null;
                if (cancelled && !wasInterrupted) {
                    // The interrupt was meant for the task. The thread may be a caller's, with other work to do.
                    Thread.interrupted();
                }
            }
            loop.ended(taken);
        }

        synchronized void interrupt() {
            if (inTasks != null) {
                inTasks.interrupt();
            }
        }
    }
}
