package org.lockstepgraph.store;

import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;

/**
 * Creates and drops property indexes, by commits of their own. Internal.
 *
 * <p>An index is built on a live graph in three steps. Its definition is committed, and from then on every commit keeps
 * it up. The existing elements are entered, some thousands to a commit, each time as the latest version has them. Then
 * it is marked ready. One that a crash left unfinished is dropped when the store is opened.
 */
public final class Indexes {
    private static final int ELEMENTS_A_TURN = 4096;

    private final CommitPoint commits;
    private final Names names;

    /** Held through a whole build or drop. */
    private final ReentrantLock changing = new ReentrantLock();

    Indexes(CommitPoint commits, Names names) {
        this.commits = commits;
        this.names = names;
    }

    /** The latest definitions. */
    public List<Index> list() {
        return commits.indexes();
    }

    /** Builds an index, unless just such a one exists, and returns it when it is ready. */
    public Index create(ElementKind kind, String key, boolean unique, Job job) {
        job.stage("waiting for another index", 0);
        job.acquire(changing);
        try {
            return build(kind, key, unique, job);
        } finally {
            changing.unlock();
        }
    }

    /** Drops an index and returns it, or null if there is none. */
    public @Nullable Index drop(ElementKind kind, String key) {
        changing.lock();
        try {
            Index index = find(kind, key);
            if (index != null) {
                remove(index);
            }
            return index;
        } finally {
            changing.unlock();
        }
    }

    void dropUnfinished() {
        list().stream().filter(index -> !index.ready()).forEach(this::remove);
    }

    private Index build(ElementKind kind, String key, boolean unique, Job job) {
        Index existing = find(kind, key);
        if (existing != null) {
            if (existing.unique() != unique) {
                throw new IllegalArgumentException("The " + kind.noun() + " index on '" + key + "' exists, and is "
                        + (unique ? "not " : "") + "unique. Drop it first.");
            }
            return existing;
        }
        var index = new Index(kind, names.intern(key), unique, false);
        job.stage("indexing", commits.exclusively(job, head -> head.count(kind)));
        define(index);
        try {
            fill(index, job);
        } catch (RuntimeException | Error e) {
            try {
                remove(index);
            } catch (RuntimeException alsoFailed) {
                e.addSuppressed(alsoFailed);
            }
            throw e;
        }
        var ready = new Index(kind, index.key(), unique, true);
        define(ready);
        return ready;
    }

    private @Nullable Index find(ElementKind kind, String key) {
        return list().stream()
                .filter(index -> index.kind() == kind && index.key() == names.find(key))
                .findAny()
                .orElse(null);
    }

    private void fill(Index index, Job job) {
        var cursor = Cursor.over(index.kind());
        while (cursor.hasMore()) {
            job.checkCancelled();
            commits.giveWay();
            commits.commit((head, batch) -> {
                List<Change> found = cursor.read(head, ELEMENTS_A_TURN).stream()
                        .map(element -> new Change(null, element))
                        .toList();
                new IndexWriter(index, head, names).write(found, head, batch);
                job.advance(found.size());
                return Changes.NONE;
            });
        }
    }

    private void define(Index index) {
        commits.commit((head, batch) -> {
            batch.put(index.setting(), index.encode());
            return Changes.NONE;
        });
    }

    private void remove(Index index) {
        commits.commit((head, batch) -> {
            batch.put(index.setting(), null);
            batch.deletePrefix(index.prefix());
            return Changes.NONE;
        });
    }
}
