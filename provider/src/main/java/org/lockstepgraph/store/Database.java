package org.lockstepgraph.store;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import org.rocksdb.AbstractNativeReference;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.CompressionType;
import org.rocksdb.DBOptions;
import org.rocksdb.Env;
import org.rocksdb.FlushOptions;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.RocksMemEnv;
import org.rocksdb.Slice;
import org.rocksdb.WALRecoveryMode;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;
import org.slf4j.LoggerFactory;

/**
 * One RocksDB, on disk or on the memory environment.
 *
 * <p>Using a closed native handle crashes the JVM, so every use of one goes through {@link #call}, which closing waits
 * for. No native iterator outlives a call.
 */
final class Database implements AutoCloseable {
    private static final long MEMTABLE_BYTES = 32L << 20;

    /** More than a memtable needs for a key beside its bytes in a batch. */
    private static final int BYTES_A_KEY = 32;

    private static final long SWEEP_READ_BYTES = 256L << 10;

    static {
        RocksDB.loadLibrary();
    }

    private final ReentrantReadWriteLock gate = new ReentrantReadWriteLock();
    private final Deque<AbstractNativeReference> handles = new ArrayDeque<>();
    private final Set<Moment> moments = ConcurrentHashMap.newKeySet();
    private final Set<AbstractNativeReference> adopted = ConcurrentHashMap.newKeySet();
    private final @Nullable Path directory;
    private final String path;
    private final Options options;
    private final WriteOptions writeOptions;
    private final RocksDB rocks;
    private volatile boolean closed;

    /** At least the size of the memtable that is being filled. */
    private long unflushedBytes;

    interface Call<R> {
        R on(RocksDB rocks) throws RocksDBException;
    }

    interface Walk<R> {
        R over(RocksIterator iterator) throws RocksDBException;
    }

    /** The database as it was when {@link #now} was called. */
    record Moment(org.rocksdb.Snapshot snapshot, ReadOptions reads) {}

    Database(@Nullable Path directory) {
        this(directory, Store.Config.DEFAULT_CACHE_BYTES);
    }

    Database(@Nullable Path directory, long cacheBytes) {
        this.directory = directory;
        path = directory == null
                ? "/lockstep"
                : StoreDirectory.store(StoreDirectory.real(directory)).toString();
        options = own(new Options(own(new DBOptions()), own(familyOptions())))
                .setCreateIfMissing(directory == null || !StoreDirectory.holdsGraph(directory))
                // Never reached, since write() begins the next memtable sooner.
                .setWriteBufferSize(MEMTABLE_BYTES + MEMTABLE_BYTES / 4)
                .setCompressionType(CompressionType.NO_COMPRESSION)
                // The default would silently drop every commit after a damaged one in the log.
                .setWalRecoveryMode(WALRecoveryMode.TolerateCorruptedTailRecords)
                .setInfoLogLevel(InfoLogLevel.WARN_LEVEL)
                .setKeepLogFileNum(2)
                .setStatsDumpPeriodSec(0)
                .setStatsPersistPeriodSec(0)
                .setMaxFileOpeningThreads(1)
                .setTableFormatConfig(new BlockBasedTableConfig()
                        .setBlockCache(own(new LRUCache(cacheBytes)))
                        .setFilterPolicy(own(new BloomFilter(10))));
        if (directory == null) {
            options.setEnv(own(new RocksMemEnv(Env.getDefault())));
        }
        writeOptions = own(new WriteOptions()).setDisableWAL(directory == null);
        try {
            rocks = own(RocksDB.open(options, path));
        } catch (RocksDBException e) {
            closeHandles();
            String message = String.valueOf(e.getMessage());
            throw message.contains("While lock file")
                            || message.contains("lock hold by")
                            || message.contains("create lock file")
                    ? new StoreException(
                            "The graph in " + directory
                                    + " is open in another process, or already in this one. Close it there first.",
                            e)
                    : failure(e);
        }
    }

    /** RocksDB's directory, within the environment of {@link #options}. */
    String path() {
        return path;
    }

    /** To be used only inside {@link #call}. */
    Options options() {
        return options;
    }

    <R> R call(Call<R> call) {
        gate.readLock().lock();
        try {
            checkOpen();
            return call.on(rocks);
        } catch (RocksDBException e) {
            throw failure(e);
        } finally {
            gate.readLock().unlock();
        }
    }

    /** Walks the keys from {@code from} and below {@code to}, with an iterator that starts on the first. */
    <R> R walk(Moment moment, byte[] from, byte[] to, Walk<R> walk) {
        return walk(moment, from, to, false, walk);
    }

    /** As above. A {@code sweep} reads ahead, and leaves the block cache to those who will read a block again. */
    <R extends @Nullable Object> R walk(Moment moment, byte[] from, byte[] to, boolean sweep, Walk<R> walk) {
        return call(db -> {
            // The bound keeps a seek from wading through deleted keys beyond the range.
            try (var bound = new Slice(to);
                    var reads = new ReadOptions(moment.reads);
                    RocksIterator iterator =
                            db.newIterator(configure(reads, sweep).setIterateUpperBound(bound))) {
                iterator.seek(from);
                R result = walk.over(iterator);
                iterator.status();
                return result;
            }
        });
    }

    /**
     * Applies a batch atomically, for one thread at a time. It survives the process at once, and the machine after
     * {@link #sync}.
     *
     * <p>With each memtable RocksDB begins a new log, and does not sync the old one. A power cut could then take the end
     * of the old log and leave the new, and recovery would apply commits without those that they build on. So the change
     * of memtable is made here, after a sync.
     */
    void write(WriteBatch batch) {
        call(db -> {
            if (unflushedBytes >= MEMTABLE_BYTES) {
                sync();
                flush(false);
                unflushedBytes = 0;
            }
            db.write(writeOptions, batch);
            unflushedBytes += batch.getDataSize() + (long) BYTES_A_KEY * batch.count();
            return true;
        });
    }

    void sync() {
        if (directory != null) {
            call(db -> {
                db.syncWal();
                return true;
            });
        }
    }

    Moment now() {
        return call(db -> {
            var snapshot = db.getSnapshot();
            var moment = new Moment(snapshot, new ReadOptions().setSnapshot(snapshot));
            moments.add(moment);
            return moment;
        });
    }

    void release(Moment moment) {
        gate.readLock().lock();
        try {
            if (moments.remove(moment)) {
                rocks.releaseSnapshot(moment.snapshot);
                moment.reads.close();
            }
        } finally {
            gate.readLock().unlock();
        }
    }

    /** How many moments have not been released. */
    int heldMoments() {
        return moments.size();
    }

    /** How many adopted handles are open. */
    int adoptedHandles() {
        return adopted.size();
    }

    /** Inside {@link #call}, takes a handle that must not outlive the database. */
    <H extends AbstractNativeReference> H adopt(H handle) {
        adopted.add(handle);
        return handle;
    }

    /** Closes an adopted handle, unless closing the database has done so. */
    void dispose(AbstractNativeReference handle) {
        gate.readLock().lock();
        try {
            if (adopted.remove(handle)) {
                handle.close();
            }
        } finally {
            gate.readLock().unlock();
        }
    }

    boolean isClosed() {
        return closed;
    }

    void checkOpen() {
        if (closed) {
            throw new IllegalStateException("The graph is closed.");
        }
    }

    @Override
    public void close() {
        gate.writeLock().lock();
        try {
            if (!closed) {
                closed = true;
                List.copyOf(moments).forEach(this::release);
                List.copyOf(adopted).forEach(this::dispose);
                if (directory == null) {
                    closeHandles();
                } else {
                    emptyLog();
                    ManifestSeal.sealAround(Path.of(path), this::closeHandles);
                }
            }
        } finally {
            gate.writeLock().unlock();
        }
    }

    /** So that the next opening has nothing to replay. */
    private void emptyLog() {
        try {
            flush(true);
        } catch (RocksDBException e) {
            LoggerFactory.getLogger(Database.class)
                    .warn("Could not flush {}; its log still holds every commit.", directory, e);
        }
    }

    private void flush(boolean wait) throws RocksDBException {
        try (var flush = new FlushOptions()) {
            rocks.flush(flush.setWaitForFlush(wait).setAllowWriteStall(true));
        }
    }

    /**
     * RocksDB rewrites its lowest files as soon as no reader needs their sequence numbers, which would write a bulk load
     * twice while its first jobs run. The delay has no setter in Java.
     */
    private static ColumnFamilyOptions familyOptions() {
        var settings = new Properties();
        settings.setProperty(
                "bottommost_file_compaction_delay",
                Long.toString(Duration.ofHours(1).toSeconds()));
        return Objects.requireNonNull(ColumnFamilyOptions.getColumnFamilyOptionsFromProps(settings));
    }

    private static ReadOptions configure(ReadOptions reads, boolean sweep) {
        return sweep ? reads.setFillCache(false).setReadaheadSize(SWEEP_READ_BYTES) : reads;
    }

    private <H extends AbstractNativeReference> H own(H handle) {
        handles.push(handle);
        return handle;
    }

    private void closeHandles() {
        handles.forEach(AbstractNativeReference::close);
    }

    private StoreException failure(RocksDBException e) {
        String graph = directory == null ? "The graph in memory" : "The graph in " + directory;
        boolean damaged = e.getStatus() != null && e.getStatus().getCode() == org.rocksdb.Status.Code.Corruption;
        return new StoreException(
                damaged
                        ? graph + " is damaged (" + e.getMessage() + "). Restore a backup."
                        : graph + " could not be read or written (" + e.getMessage() + ").",
                e);
    }
}
