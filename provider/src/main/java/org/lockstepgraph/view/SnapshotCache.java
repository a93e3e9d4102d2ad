package org.lockstepgraph.view;

import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Cached;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.store.Changes;
import org.lockstepgraph.store.Store;
import org.lockstepgraph.store.StoredSnapshot;
import org.lockstepgraph.store.Version;

/** Builds a store's snapshot at first need, and keeps it until a commit changes an element. Internal. */
public final class SnapshotCache {
    private final Store store;
    private final WorkerPool pool;

    /** The versions from this one to the latest all have the same elements. */
    private long unchangedSince;

    private long keptVersion;
    private @Nullable Cached<Snapshot> kept;

    public SnapshotCache(Store store, WorkerPool pool) {
        this.store = store;
        this.pool = pool;
        Version opened = store.listen(this::committed);
        unchangedSince = opened.number();
        opened.release();
    }

    WorkerPool pool() {
        return pool;
    }

    /** The snapshot of a version that the caller holds. Jobs that want the same one share its building. */
    Snapshot at(Version version, Job job) {
        return slot(version.number()).get(() -> StoredSnapshot.of(store, version, pool, job));
    }

    /** The snapshot of a version, if it has been built. */
    @Nullable
    Snapshot peek(Version version) {
        return slot(version.number()).peek();
    }

    /** A transaction that is behind gets a snapshot of its own, and never displaces a later one. */
    private synchronized Cached<Snapshot> slot(long version) {
        long first = Math.min(version, unchangedSince);
        if (kept == null || first > keptVersion) {
            kept = Cached.kept();
            keptVersion = first;
        }
        return first == keptVersion ? kept : Cached.kept();
    }

    private synchronized void committed(Version version, @Nullable Changes changes) {
        if (changes == null || !changes.isEmpty()) {
            unchangedSince = version.number();
            kept = null;
        }
    }
}
