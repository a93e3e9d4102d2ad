package org.lockstepgraph.view;

import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.store.Changes;

/**
 * Batches of changes in order, and the overlay after each. Appending applies nothing and never waits; readers fold each
 * entry once, in order. Entries link forward only, so those that nobody holds are collected.
 */
final class ChangeLog {
    /** One batch. */
    static final class Entry {
        final long version;
        final Changes changes;

        /** Over the whole log up to and including this. */
        final Tally total;

        private volatile @Nullable Entry next;
        private volatile @Nullable Overlay overlay;

        private Entry(long version, Changes changes, Tally total) {
            this.version = version;
            this.changes = changes;
            this.total = total;
        }

        @Nullable
        Entry next() {
            return next;
        }
    }

    private final ReentrantLock folding = new ReentrantLock();
    private volatile Entry last = new Entry(0, Changes.NONE, Tally.ZERO);

    /** Every entry up to this one has its overlay, except the first, which is empty and stands for the start. */
    private volatile Entry folded = last;

    Entry last() {
        return last;
    }

    /** One thread at a time may append. */
    void append(long version, Changes changes) {
        if (!changes.isEmpty()) {
            var entry = new Entry(version, changes, last.total.plus(changes));
            last.next = entry;
            last = entry;
        }
    }

    /** How many changes {@link #fold} would have to apply. */
    long backlog(Entry entry) {
        return Math.max(0, entry.total.changes() - folded.total.changes());
    }

    boolean isBeingFolded() {
        return folding.isLocked();
    }

    /** The overlay after an entry, given the one that the log starts from. */
    Overlay fold(Entry entry, Overlay start, OverlayWriter writer, Job job) {
        if (backlog(entry) > 0) {
            Locks.acquire(folding);
            try {
                while (backlog(entry) > 0) {
                    Entry next = Objects.requireNonNull(folded.next);
                    next.overlay = writer.apply(after(folded, start), next.changes, job);
                    folded = next;
                }
            } finally {
                folding.unlock();
            }
        }
        return after(entry, start);
    }

    /** As {@link #fold}, but it keeps nothing, so it holds no reader up and the writer may leave things out. */
    Overlay replay(Entry entry, Overlay start, OverlayWriter writer, Job job) {
        Entry at = folded;
        if (at.total.changes() >= entry.total.changes()) {
            return after(entry, start);
        }
        Overlay overlay = after(at, start);
        while (at.total.changes() < entry.total.changes()) {
            at = Objects.requireNonNull(at.next);
            overlay = writer.apply(overlay, at.changes, job);
        }
        return overlay;
    }

    private static Overlay after(Entry folded, Overlay start) {
        return Objects.requireNonNullElse(folded.overlay, start);
    }
}
