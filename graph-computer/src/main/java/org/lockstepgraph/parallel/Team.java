package org.lockstepgraph.parallel;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job's loops on the calling thread and on helpers borrowed from the pool.
 *
 * <p>The caller waits for tasks, never for helpers, so a helper that is slow to wake costs nothing. Waking one takes
 * longer than a round of a sparse frontier, so helpers spin briefly for the next loop before they go back.
 */
final class Team {
    private static final long SPIN_NANOS = 50_000;

    private final WorkerPool pool;
    private final int workers;
    private final AtomicInteger helpers = new AtomicInteger();

    /** Threads inside a task. Its lock keeps an interrupt from reaching a thread that has moved on to other work. */
    private final Set<Thread> busy = new HashSet<>();

    private volatile @Nullable Loop current;
    private volatile boolean cancelled;

    Team(WorkerPool pool, int workers) {
        this.pool = pool;
        this.workers = workers;
    }

    void run(int tasks, Job.Task body) {
        if (current != null) {
            throw new IllegalStateException("A job's loops cannot nest or overlap.");
        }
        var loop = new Loop(tasks, body);
        current = loop;
        try {
            while (enlist(Math.min(workers, tasks) - 1)) {
                if (!pool.tryExecute(this::help)) {
                    cancel();
                }
            }
            loop.work(0);
            loop.await();
        } finally {
            current = null;
        }
    }

    void cancel() {
        cancelled = true;
        synchronized (busy) {
            busy.forEach(Thread::interrupt);
        }
    }

    boolean isCancelled() {
        return cancelled;
    }

    boolean shouldStop() {
        Loop loop = current;
        return cancelled || Thread.currentThread().isInterrupted() || (loop != null && loop.failure.get() != null);
    }

    private boolean enlist(int wanted) {
        return helpers.getAndUpdate(count -> count < wanted ? count + 1 : count) < wanted;
    }

    private void help() {
        // A loop that begins just as a helper leaves has counted on that helper, so look once more afterwards.
        do {
            long idleSince = System.nanoTime();
            while (System.nanoTime() - idleSince < SPIN_NANOS) {
                Loop loop = joinable();
                int worker = loop == null ? workers : loop.joined.incrementAndGet();
                if (loop != null && worker < workers) {
                    loop.work(worker);
                    idleSince = System.nanoTime();
                }
                Thread.onSpinWait();
            }
            helpers.decrementAndGet();
        } while (joinable() != null && enlist(workers - 1));
    }

    private @Nullable Loop joinable() {
        Loop loop = current;
        return loop != null && loop.next.get() < loop.tasks && loop.joined.get() < workers - 1 ? loop : null;
    }

    private final class Loop {
        final Thread driver = Thread.currentThread();
        final int tasks;
        final Job.Task body;
        final AtomicInteger next = new AtomicInteger();
        final AtomicInteger joined = new AtomicInteger();
        final AtomicInteger ended = new AtomicInteger();
        final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Loop(int tasks, Job.Task body) {
            this.tasks = tasks;
            this.body = body;
        }

        void work(int worker) {
            Thread thread = Thread.currentThread();
            boolean wasInterrupted;
            synchronized (busy) {
                wasInterrupted = thread.isInterrupted();
                busy.add(thread);
            }
            int claimed = 0;
            for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
                claimed++;
                try {
                    if (failure.get() == null) {
                        body.run(worker, task);
                    }
                } catch (Throwable e) {
                    failure.compareAndSet(null, e);
                }
            }
            synchronized (busy) {
                busy.remove(thread);
                if (cancelled && !wasInterrupted) {
                    // The interrupt was meant for the task. The thread may be a caller's, with other work to do.
                    Thread.interrupted();
                }
            }
            if (ended.addAndGet(claimed) == tasks && worker != 0) {
                LockSupport.unpark(driver);
            }
        }

        void await() {
            boolean interrupted = false;
            long since = System.nanoTime();
            while (ended.get() < tasks) {
                if (Thread.interrupted()) {
                    interrupted = true;
                    cancel();
                } else if (System.nanoTime() - since < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.park(this);
                }
            }
            if (interrupted) {
                driver.interrupt();
            }
            Throwable thrown = failure.get();
            if (thrown instanceof RuntimeException e) {
                throw e;
            } else if (thrown instanceof Error e) {
                throw e;
            } else if (thrown != null) {
                throw new IllegalStateException(thrown);
            }
        }
    }
}
