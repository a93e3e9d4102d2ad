package org.lockstepgraph.view;

import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Cached;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.store.StoreTransaction;

/**
 * A transaction's uncommitted writes, as one more log over a view. The transaction keeps it, so a query pays only for
 * what was written since the last.
 */
final class Draft {
    private final View view;
    private final ChangeLog log = new ChangeLog();
    private final Cached<Generation.Base> committed = Cached.kept();

    /** The writes up to one moment. */
    record Writes(Draft draft, ChangeLog.Entry entry) {
        /** The revision is that of the transaction's version; any generation's will do, and the first one is kept. */
        Overlay over(Revision revision, Job job) {
            Generation.Base start = draft.committed.get(() -> new Generation.Base(
                    revision.overlay(job), revision.generation.base().writer().fork(null)));
            return draft.log.fold(entry, start.overlay(), start.writer(), job);
        }
    }

    private Draft(View view) {
        this.view = view;
    }

    /** What the transaction has written by now, or null if nothing. The caller holds its monitor. */
    static @Nullable Writes of(StoreTransaction transaction, View view) {
        if (transaction.changeCount() == 0) {
            return null;
        }
        Draft draft = find(transaction, view);
        if (draft == null) {
            draft = new Draft(view);
            draft.log.append(0, transaction.follow(draft));
        } else {
            draft.log.append(0, transaction.takeRecentChanges());
        }
        return new Writes(draft, draft.log.last());
    }

    /** How many changes it would take to bring the overlay up to date. The caller holds the transaction's monitor. */
    static long backlog(StoreTransaction transaction, View view) {
        Draft draft = find(transaction, view);
        return draft == null
                ? transaction.changeCount()
                : draft.log.backlog(draft.log.last()) + transaction.recentChangeCount();
    }

    private static @Nullable Draft find(StoreTransaction transaction, View view) {
        return transaction.follower() instanceof Draft draft && draft.view.equals(view) ? draft : null;
    }
}
