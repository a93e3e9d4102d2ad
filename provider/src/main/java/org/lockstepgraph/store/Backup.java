package org.lockstepgraph.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.lockstepgraph.parallel.Job;

/**
 * Copies the latest version into a new graph's directory, while commits go on. Internal.
 *
 * <p>It copies keys and not files. So it works for a graph in memory too, verifies each checksum on the way, and, unlike
 * the hard links of a RocksDB checkpoint, shares no byte on disk with the original.
 */
public final class Backup {
    private Backup() {}

    /** Returns when the copy is on disk. Until then the directory is not marked as a graph. */
    public static void write(Store store, Path directory, Job job) {
        Path own = store.directory();
        if (own != null && absolute(directory).startsWith(absolute(StoreDirectory.store(own)))) {
            throw new StoreException("Cannot back up to " + directory + ": it is among the graph's own files.");
        }
        createEmpty(directory);
        Version version = store.pin();
        try {

            copy(version, directory, job);
            StoreDirectory.mark(directory);
        } finally {
            version.release();
        }
    }

    private static void copy(Version version, Path directory, Job job) {
        job.stage("copying", 0);
        // Opening takes the directory's lock. From here on, what is in it is ours to remove.
        var copy = new Database(directory);
        try (copy;
                var staging = new Staging(copy, directory)) {
            job.forEachTask(Keys.INDEX, (worker, task) -> {
                int table = Keys.INDEX - task;
                Staging.Writer writer = staging.writer();
                version.sweep(Keys.table(table), Keys.table(table + 1), (key, value) -> {
                    job.checkCancelled();
                    writer.put(key, value);
                    job.advance(1);
                });
                writer.finish();
            });
            staging.ingest();
        } catch (RuntimeException | Error e) {
            try {
                StoreDirectory.deleteStore(directory);
            } catch (IOException alsoFailed) {
                e.addSuppressed(alsoFailed);
            }
            throw e;
        }
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private static void createEmpty(Path directory) {
        try {
            if (!Files.exists(directory)) {
                Files.createDirectories(directory);
            }
            try (Stream<Path> entries = Files.isDirectory(directory) ? Files.list(directory) : Stream.of(directory)) {
                if (entries.anyMatch(entry -> !entry.endsWith("lost+found"))) {
                    throw new StoreException("Cannot back up to " + directory
                            + ": something is there. Name a new or an empty directory.");
                }
            }
        } catch (IOException e) {
            throw new StoreException("Cannot back up to " + directory + ": " + e + ".", e);
        }
    }
}
