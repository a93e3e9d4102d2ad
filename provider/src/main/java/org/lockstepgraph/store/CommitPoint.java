package org.lockstepgraph.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one place where versions are made.
 *
 * <p>A commit is written under one lock, which makes it the <em>head</em> that later commits build on, and is then
 * synced and <em>published</em> outside it. One committer at a time does that for all who have written by then, so
 * concurrent commits share a sync, and no transaction begins at a version that could still be lost.
 *
 * <p>After a failed write or sync nobody knows what the log holds, so every later commit is refused. Reads go on at the
 * last published version, and opening the graph again recovers it.
 */
final class CommitPoint {
    private static final Logger LOG = LoggerFactory.getLogger(CommitPoint.class);

    private final Database database;
    private final Names names;
    private final Sequences sequences;
    private final boolean sync;
    private final List<CommitListener> listeners = new ArrayList<>();

    private final ReentrantLock writing = new ReentrantLock();

    /** The round of syncing and publishing that one thread is carrying out, if any. Its end wakes all who wait. */
    private final AtomicReference<@Nullable CompletableFuture<Boolean>> round = new AtomicReference<>();

    private final Queue<Written> unpublished = new ConcurrentLinkedQueue<>();
    private volatile Version head;
    private volatile Version published;
    private volatile @Nullable Throwable failure;
    private int storedNames;

    /** Works out a commit against the latest version. It may throw, and then nothing is written. */
    interface Commit {
        Changes prepare(Version head, Batch batch);
    }

    /** Puts files into the database, with these keys and values among theirs, all at once or not at all. */
    interface Ingest {
        void apply(NavigableMap<byte[], byte[]> bookkeeping);
    }

    private record Written(Version version, @Nullable Changes changes) {}

    CommitPoint(Database database, Names names, Sequences sequences, Version opened, boolean sync) {
        this.database = database;
        this.names = names;
        this.sequences = sequences;
        this.sync = sync;
        this.head = opened;
        this.published = opened.retain();
        this.storedNames = names.size();
    }

    /** The latest published version, held for the caller. */
    Version pin() {
        database.checkOpen();
        Version version = published;
        while (!version.tryRetain()) {
            version = published;
        }
        return version;
    }

    List<Index> indexes() {
        return published.indexes();
    }

    /** Adds a listener, and returns the last version of which it will not hear, held for the caller. */
    Version listen(CommitListener listener) {
        synchronized (listeners) {
            listeners.add(listener);
            return pin();
        }
    }

    /** Makes a version, and returns when it is durable and published. */
    void commit(Commit commit) {
        long version;
        try {
            version = write(commit);
        } catch (ConflictException e) {
            // Or a retry would begin before the winner's version, and lose to it again.
            publish(head.number());
            throw e;
        }
        publish(version);
    }

    /** Lets waiting commits in. The lock is not fair, so work of many commits in a row would otherwise keep them out. */
    void giveWay() {
        if (writing.hasQueuedThreads()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    /** Runs work on the latest version, which is published, while no other thread can commit. */
    <R> R exclusively(Job job, Function<Version, R> work) {
        job.acquire(writing);
        try {
            checkWritable();
            publish(head.number());
            Version latest = head.retain();
            try {
                return work.apply(latest);
            } finally {
                latest.release();
            }
        } finally {
            writing.unlock();
        }
    }

    /**
     * Makes a version out of ingested files. To be called within {@link #exclusively}.
     *
     * <p>An ingest is durable at once, so the commits before it must be too, synced or not. RocksDB flushes them first
     * only if their keys overlap the files. They do: every commit and every ingest writes the state.
     */
    void ingest(Ingest ingest) {
        NavigableMap<byte[], byte[]> bookkeeping = new TreeMap<>(Arrays::compareUnsigned);
        int nameCount = keepBooks(true, bookkeeping::put);
        // Made first, so that a heap without room for it fails the load before it lands.
        var cache = new VertexCache(sequences.limit(ElementKind.VERTEX));
        ingest.apply(bookkeeping);
        try {
            storedNames = nameCount;
            advance(head.next(cache, true, false), null);
        } catch (RuntimeException | Error e) {
            throw failed(e);
        }
        publish(head.number());
    }

    private long write(Commit commit) {
        writing.lock();
        try (var batch = new Batch()) {
            checkWritable();
            Changes changes = commit.prepare(head, batch);
            int nameCount = keepBooks(!changes.isEmpty(), batch::put);
            VertexCache cache = head.cache.fitting(sequences.limit(ElementKind.VERTEX));
            for (Change change : changes.vertices()) {
                cache.changed(change.element().number(), head.number() + 1);
            }
            try {
                batch.applyTo(database);
                storedNames = nameCount;
                boolean changedData =
                        !changes.isEmpty() || batch.spaces().stream().anyMatch(space -> space != Setting.Space.INDEX);
                advance(head.next(cache, changedData, batch.spaces().contains(Setting.Space.INDEX)), changes);
            } catch (RuntimeException | Error e) {
                throw failed(e);
            }
            return head.number();
        } finally {
            writing.unlock();
        }
    }

    /** Gives the next version's state and new names, and returns how many names are then stored. */
    private int keepBooks(boolean changesElements, BiConsumer<byte[], byte[]> out) {
        if (changesElements) {
            sequences.changing(head.number() + 1);
        }
        int nameCount = names.size();
        for (int code = storedNames; code < nameCount; code++) {
            out.accept(Keys.name(code), Values.PLAIN.encode(names.name(code)));
        }
        out.accept(Keys.table(Keys.STATE), sequences.encode(head.number() + 1));
        return nameCount;
    }

    private void advance(Version next, @Nullable Changes changes) {
        Version previous = head;

        unpublished.add(new Written(next.retain(), changes));
        head = next;
        previous.release();
    }

    /** Returns when the version is published: by this thread, or by another that it waits for. */
    private void publish(long version) {
        while (published.number() < version) {
            var mine = new CompletableFuture<Boolean>();
            CompletableFuture<Boolean> theirs = round.compareAndExchange(null, mine);
            if (theirs != null) {
                theirs.join();
                continue;
            }
            try {
                publishAllWritten();
            } finally {
                round.set(null);
                mine.complete(true);
            }
        }
    }

    private void publishAllWritten() {
        long durable = head.number();
        if (published.number() < durable) {
            syncLog();
        }
        synchronized (listeners) {
            while (published.number() < durable) {
                Written next = unpublished.remove();
                tellListeners(next);
                Version previous = published;
                published = next.version;
                previous.release();
            }
        }
    }

    private void syncLog() {
        Throwable earlier = failure;
        if (earlier != null) {
            throw failed(earlier);
        }
        try {
            if (sync) {
                database.sync();
            }
        } catch (RuntimeException e) {
            throw failed(e);
        }
    }

    private void tellListeners(Written written) {
        for (CommitListener listener : listeners) {
            try {
                listener.committed(written.version, written.changes);
            } catch (RuntimeException | Error e) {
                LOG.warn(
                        "A listener failed on version {}, which is committed all the same.",
                        written.version.number(),
                        e);
            }
        }
    }

    private StoreException failed(Throwable cause) {
        failure = cause;
        return new StoreException(
                "The commit failed: " + cause.getMessage()
                        + " Earlier commits are safe. When the graph is next opened, this one will be there whole or not at all.",
                cause);
    }

    private void checkWritable() {
        database.checkOpen();
        Throwable earlier = failure;
        if (earlier != null) {
            throw new StoreException(
                    "The graph takes no more commits since one failed: " + earlier.getMessage()
                            + " Remove the cause, then close the graph and open it again.",
                    earlier);
        }
    }
}
