package org.lockstepgraph.store;

import java.lang.ref.Cleaner;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A graph's stored data, on disk or in memory. Internal. Opening it reads its names and counters, and no element. */
public final class Store implements AutoCloseable {
    private static final Cleaner CLEANER = Cleaner.create();

    final Database database;
    final CommitPoint commits;
    final Leases leases;

    private final @Nullable Path directory;
    private final Values values;
    private final Names names = new Names();
    private final Sequences sequences;
    private final Indexes indexes;

    /** Closes the database once: when asked, or when a store that nobody closed is collected. */
    private final Cleaner.Cleanable closer;

    /**
     * How to open a store.
     *
     * @param directory null for a store in memory
     * @param sync whether a commit waits for the disk
     * @param idleReaderTimeout how long a transaction that has written nothing may keep an old version without using it
     * @param cacheBytes the size of the block cache, which is outside the heap
     */
    public record Config(
            @Nullable Path directory, boolean sync, Values values, Duration idleReaderTimeout, long cacheBytes) {
        public static final Duration DEFAULT_IDLE_READER_TIMEOUT = Duration.ofHours(1);
        public static final long DEFAULT_CACHE_BYTES = 256L << 20;

        /** The defaults, in this directory or in memory. */
        public Config(@Nullable Path directory) {
            this(directory, true, Values.PLAIN, DEFAULT_IDLE_READER_TIMEOUT, DEFAULT_CACHE_BYTES);
        }
    }

    /** Opens a store, and creates it if its directory is missing or empty. */
    public Store(Config config) {
        directory = config.directory();
        values = config.values();
        leases = new Leases(config.idleReaderTimeout());
        if (directory != null) {
            StoreDirectory.prepare(directory);
        }
        database = new Database(directory, config.cacheBytes());
        closer = CLEANER.register(this, database::close);
        try {
            sequences = readOrCreateState(database, directory);
            if (directory != null) {
                Staging.clear(directory);
            }
            var opened = new Version(
                    database, values, sequences.storedVersion(), new VertexCache(sequences.limit(ElementKind.VERTEX)));
            opened.scan(Keys.table(Keys.NAME), Keys.table(Keys.NAME + 1), (key, name) -> {
                names.intern((String) Values.PLAIN.readPresent(new ByteReader(name)));
                return true;
            });
            commits = new CommitPoint(database, names, sequences, opened, config.sync());
            indexes = new Indexes(commits, names);
            indexes.dropUnfinished();
        } catch (RuntimeException e) {
            closer.clean();
            throw e;
        }
    }

    /** Where the graph lives, or null if in memory. */
    public @Nullable Path directory() {
        return directory;
    }

    public Names names() {
        return names;
    }

    public Values values() {
        return values;
    }

    public Indexes indexes() {
        return indexes;
    }

    public Sequences sequences() {
        return sequences;
    }

    /** The latest version, which the caller must {@link Version#release}. */
    public Version pin() {
        return commits.pin();
    }

    /** Adds a listener. Returns the last version of which it will not hear, which the caller must release. */
    public Version listen(CommitListener listener) {
        return commits.listen(listener);
    }

    /** Waits for the native calls in progress; any later one throws {@link IllegalStateException}. */
    @Override
    public void close() {
        // Directly too, so that a second caller also waits until the files are let go.
        database.close();
        closer.clean();
    }

    private static Sequences readOrCreateState(Database database, @Nullable Path directory) {
        byte[] state = database.call(rocks -> Optional.ofNullable(rocks.get(Keys.table(Keys.STATE))))
                .orElse(null);
        boolean marked = directory != null && StoreDirectory.holdsGraph(directory);
        var sequences = new Sequences(state);
        if (state == null) {
            if (marked) {
                throw new StoreException(
                        "The graph in " + directory + " is damaged: its state is missing. Restore a backup.");
            }
            try (var batch = new Batch()) {
                batch.put(Keys.table(Keys.STATE), sequences.encode(0));
                batch.applyTo(database);
            }
            database.sync();
        }
        if (directory != null && !marked) {
            StoreDirectory.mark(directory);
        }
        return sequences;
    }
}
