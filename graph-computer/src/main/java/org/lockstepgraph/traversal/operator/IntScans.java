package org.lockstepgraph.traversal.operator;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between plain loops and the Vector API.
 *
 * <p>Until the JIT has compiled it, Vector API code is hundreds of times slower than a loop, which no single query wins
 * back. So a process starts on the loops. Once it has scanned enough to care, a background thread warms the vector code
 * up, and switches to it if it proves quicker on this processor. The system property {@code lockstep.vectors=false}
 * keeps the loops.
 */
final class IntScans {
    private static final long ROWS_BEFORE_TRIAL = 50_000_000;
    private static final long TRIAL_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final int TRIAL_WORDS = 256;

    private static final AtomicLong SCANNED = new AtomicLong();
    private static volatile IntScan best = new LoopIntScan();

    private IntScans() {}

    /** The scan to use for this many rows. */
    static IntScan best(int rows) {
        long before = SCANNED.get() < ROWS_BEFORE_TRIAL ? SCANNED.getAndAdd(rows) : ROWS_BEFORE_TRIAL;
        if (before < ROWS_BEFORE_TRIAL && before + rows >= ROWS_BEFORE_TRIAL) {
            var trial = new Thread(IntScans::trial, "lockstep-vector-trial");
            trial.setDaemon(true);
            trial.start();
        }
        return best;
    }

    /** Null where the JVM lacks {@code jdk.incubator.vector}. */
    static @Nullable IntScan vectors() {
        try {
            return Class.forName(IntScans.class.getPackageName() + ".VectorIntScan")
                    .asSubclass(IntScan.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError absent) {
            return null;
        }
    }

    private static void trial() {
        IntScan vectors = "false".equals(System.getProperty("lockstep.vectors")) ? null : vectors();
        int[] values = new int[TRIAL_WORDS << 6];
        long quickestLoop = Long.MAX_VALUE;
        for (long since = System.nanoTime(); vectors != null && System.nanoTime() - since < TRIAL_NANOS; ) {
            quickestLoop = Math.min(quickestLoop, nanos(best, values));
            if (nanos(vectors, values) < quickestLoop * 3 / 4) {
                best = vectors;
                return;
            }
        }
    }

    private static long nanos(IntScan scan, int[] values) {
        long[] bits = new long[TRIAL_WORDS];
        long since = System.nanoTime();
        scan.mark(values, 0, 1, 0, TRIAL_WORDS, bits);
        return System.nanoTime() - since;
    }
}
