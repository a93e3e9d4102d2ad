package org.lockstepgraph.store;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The open transactions, watched so that none holds an old version for ever: not one that was dropped, perhaps with its
 * thread, nor a reader that sits idle. An old version costs more only as commits go on, so it is commits that sweep.
 */
final class Leases {
    private static final long MAX_SWEEP_INTERVAL = Duration.ofSeconds(1).toNanos();

    private final Set<Lease> open = ConcurrentHashMap.newKeySet();
    private final ReentrantLock sweeping = new ReentrantLock();
    private final long idleNanos;
    private volatile long lastSweep = System.nanoTime();

    /** One transaction's hold on its version. */
    final class Lease extends WeakReference<StoreTransaction> {
        final Version version;

        /** Set by the transaction at each use, and cleared by each sweep. */
        volatile boolean used = true;

        private long lastSeenInUse;

        private Lease(StoreTransaction holder, Version version) {
            super(holder);
            this.version = version;
        }

        void end() {
            if (open.remove(this)) {
                version.release();
            }
        }
    }

    Leases(Duration idleReaderTimeout) {
        idleNanos = TimeUnit.NANOSECONDS.convert(idleReaderTimeout);
    }

    /** Takes over a hold on the version. */
    Lease grant(StoreTransaction holder, Version version) {
        var lease = new Lease(holder, version);
        open.add(lease);
        return lease;
    }

    void sweep() {
        long now = System.nanoTime();
        if (now - lastSweep < Math.min(idleNanos, MAX_SWEEP_INTERVAL) || !sweeping.tryLock()) {
            return;
        }
        try {
            lastSweep = now;
            for (Lease lease : open) {
                StoreTransaction holder = lease.get();
                if (holder == null) {
                    lease.end();
                } else if (lease.used) {
                    lease.used = false;
                    lease.lastSeenInUse = now;
                } else if (now - lease.lastSeenInUse >= idleNanos) {
                    holder.expire();
                }
            }
        } finally {
            sweeping.unlock();
        }
    }
}
