package org.lockstepgraph.analytics;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * A lock for each vertex, in one bit, for short updates that no single atomic operation covers. A waiting worker spins.
 * The locks are not reentrant, so an action must take no other.
 */
public final class VertexLocks {
    private final AtomicLongArray held;

    public VertexLocks(int vertexCount) {
        held = new AtomicLongArray((int) ((vertexCount + 63L) >>> 6));
    }

    /** Runs the action while it holds the vertex's lock. */
    public void withLock(int vertex, Runnable action) {
        int word = vertex >>> 6;
        long bit = 1L << vertex;
        for (long seen = held.get(word);
                (seen & bit) != 0 || !held.compareAndSet(word, seen, seen | bit);
                seen = held.get(word)) {
            Thread.onSpinWait();
        }
        try {
            action.run();
        } finally {
            held.addAndGet(word, -bit);
        }
    }

    /** Runs the action while it holds both locks. They are taken in ascending order, so there is no deadlock. */
    public void withLocks(int one, int other, Runnable action) {
        withLock(Math.min(one, other), one == other ? action : () -> withLock(Math.max(one, other), action));
    }
}
