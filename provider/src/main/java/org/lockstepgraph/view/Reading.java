package org.lockstepgraph.view;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.store.StoreTransaction;
import org.lockstepgraph.store.Version;

/** What a transaction saw of a view at one moment, held until it is closed. Any thread may use it. */
final class Reading implements ComputerHost.Pin {
    private final View view;
    private final Draft.@Nullable Writes uncommitted;
    private final Version version;
    private final AtomicBoolean closed = new AtomicBoolean();

    Reading(View view, StoreTransaction transaction) {
        this.view = view;
        // Threads that share a transaction must not write to it, or end it, between these two reads.
        synchronized (transaction) {
            Version seen = transaction.version();
            this.uncommitted = Draft.of(transaction, view);
            this.version = seen.retain();
        }
    }

    /** A stale view is given as it is: the transaction's writes may be to elements that it lacks. */
    Overlay overlay(Job job) {
        Revision revision = view.read(version, job);
        return uncommitted == null || Frame.of(version).version >= revision.generation.staleSince
                ? revision.overlay(job)
                : uncommitted.over(revision, job);
    }

    @Override
    public Snapshot snapshot(Job job) {
        return overlay(job).merge(job);
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            version.release();
        }
    }
}
