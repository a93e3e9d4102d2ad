package org.lockstepgraph.parallel;

import org.jspecify.annotations.Nullable;

/** Interrupts a thread for as long as it is set, and takes that interrupt back afterwards. */
final class Alarm {
    private @Nullable Thread thread;
    private volatile boolean rung;

    synchronized void set() {
        if (thread != null) {
            throw new IllegalStateException("A job's interruptible work cannot nest or overlap.");
        }
        thread = Thread.currentThread();
    }

    synchronized void ring() {
        if (thread != null) {
            rung = true;
            thread.interrupt();
        }
    }

    boolean hasRung() {
        return rung;
    }

    /** For the thread that set it, which may be a caller's, with other work to do. */
    synchronized void clear() {
        thread = null;
        if (rung) {
            rung = false;
            Thread.interrupted();
        }
    }
}
