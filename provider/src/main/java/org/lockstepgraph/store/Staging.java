package org.lockstepgraph.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rocksdb.EnvOptions;
import org.rocksdb.IngestExternalFileOptions;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileWriter;
import org.slf4j.LoggerFactory;

/**
 * The SST files of one load, which are no part of the graph until {@link #ingest} adds them all in one step. They are
 * written in the store's own environment, so in memory for a graph in memory.
 */
final class Staging implements AutoCloseable {
    private static final String FOLDER = "load";
    private static final long FILE_BYTES = 128L << 20;

    private final Database database;
    private final @Nullable Path folder;
    private final AtomicInteger fileCount = new AtomicInteger();
    private final Queue<String> files = new ConcurrentLinkedQueue<>();
    private final Queue<Writer> writers = new ConcurrentLinkedQueue<>();

    /** {@code directory} is the graph's, or null if it is in memory. */
    Staging(Database database, @Nullable Path directory) {
        this.database = database;
        folder = directory == null ? null : StoreDirectory.store(directory).resolve(FOLDER);
        if (folder != null) {
            try {
                Files.createDirectories(folder);
            } catch (IOException e) {
                throw new StoreException("Cannot write to " + directory + ": " + e + ".", e);
            }
        }
    }

    /** Removes what a load in this graph's directory has left, as one that was killed does. */
    static void clear(Path directory) {
        clearFolder(StoreDirectory.store(directory).resolve(FOLDER));
    }

    /** Where other temporary files belong, or null for a graph in memory. */
    @Nullable
    Path folder() {
        return folder;
    }

    /** A writer, for one thread at a time, of tables that no other writer has keys of. */
    Writer writer() {
        var writer = new Writer();
        writers.add(writer);
        return writer;
    }

    /** Every writer must have finished. */
    void ingest() {
        database.call(rocks -> {
            try (var options = new IngestExternalFileOptions()) {
                rocks.ingestExternalFile(List.copyOf(files), options.setMoveFiles(true));
            }
            return true;
        });
        files.clear();
    }

    @Override
    public void close() {
        writers.forEach(Writer::dispose);
        if (folder != null) {
            clearFolder(folder);
        } else if (!database.isClosed()) {
            // Java has no call that deletes a file of the memory environment, but opening one again empties it.
            files.forEach(file -> database.dispose(open(file)));
        }
    }

    private SstFileWriter open(String file) {
        return database.call(rocks -> {
            try (var env = new EnvOptions()) {
                SstFileWriter writer = database.adopt(new SstFileWriter(env, database.options()));
                try {
                    writer.open(file);
                } catch (RocksDBException e) {
                    database.dispose(writer);
                    throw e;
                }
                return writer;
            }
        });
    }

    private static void clearFolder(Path folder) {
        if (Files.isDirectory(folder)) {
            try (Stream<Path> left = Files.list(folder)) {
                for (Path file : left.toList()) {
                    Files.deleteIfExists(file);
                }
                Files.delete(folder);
            } catch (IOException e) {
                LoggerFactory.getLogger(Staging.class).warn("Could not remove the temporary folder {}.", folder, e);
            }
        }
    }

    /** Takes keys in ascending order. Each table gets files of its own, so that no two files overlap. */
    final class Writer {
        private @Nullable SstFileWriter current;
        private byte table;
        private long bytes;

        void put(byte[] key, byte[] value) {
            SstFileWriter writer = current != null && key[0] == table && bytes < FILE_BYTES ? current : begin(key[0]);
            bytes += key.length + value.length;
            database.call(rocks -> {
                writer.put(key, value);
                return true;
            });
        }

        /** Completes the present file and syncs it. */
        void finish() {
            SstFileWriter writer = current;
            if (writer != null) {
                database.call(rocks -> {
                    writer.finish();
                    return true;
                });
                dispose();
            }
        }

        private SstFileWriter begin(byte nextTable) {
            finish();
            String file = database.path() + "/" + FOLDER + "/" + fileCount.incrementAndGet() + ".sst";
            files.add(file);
            table = nextTable;
            bytes = 0;
            current = open(file);
            return current;
        }

        private void dispose() {
            if (current != null) {
                database.dispose(current);
                current = null;
            }
        }
    }
}
