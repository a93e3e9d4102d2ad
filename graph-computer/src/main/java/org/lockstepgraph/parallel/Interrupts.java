package org.lockstepgraph.parallel;

import java.util.concurrent.CancellationException;

/**
 * How serial work that has no job at hand stops. A cancellation reaches it as an interrupt, within a job's task and
 * within {@link Job#interruptibly}. Internal.
 */
public final class Interrupts {
    /** So many steps of a loop take some milliseconds, even if each misses the cache. */
    public static final int STEPS = 1 << 16;

    private Interrupts() {}

    /** Throws if the thread has been interrupted, and leaves it so. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The work was interrupted.");
        }
    }

    /** Covers 0 to {@code size - 1} with ranges, and checks between them. So the body's own loop need not. */
    public static void forEach(int size, Job.Range body) {
        for (int from = 0, to; from < size; from = to) {
            to = from + Math.min(STEPS, size - from);
            body.run(from, to);
            checkAt(to - 1);
        }
    }

    /** Checks once in {@link #STEPS} consecutive steps, and so never in a short loop. */
    public static void checkAt(int step) {
        if ((step & (STEPS - 1)) == STEPS - 1) {
            check();
        }
    }
}
