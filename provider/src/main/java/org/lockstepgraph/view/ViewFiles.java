package org.lockstepgraph.view;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.InsufficientMemoryException;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.ColumnSource;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.snapshot.TooLargeException;
import org.lockstepgraph.store.Extract;
import org.lockstepgraph.store.Stamp;
import org.lockstepgraph.store.Store;
import org.lockstepgraph.store.StoredColumns;
import org.lockstepgraph.store.Values;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A view's saved form. It is only a cache: a file that is missing, damaged, or of anything but the very elements that
 * are wanted is passed over, and so nothing is synced. A graph in memory has no files.
 *
 * <pre>
 * views/VIEW/topology      label, then a topology of {@link SnapshotCodec}
 * views/VIEW/COLUMN        label, then a column; one file for each that was loaded, read when it is needed
 * label = the bytes of a list, as one of {@link Values}: "Lockstep view 1", the three fields of a {@link Stamp},
 *         the list of the definition's labels and properties, and "topology" or KIND:KEY
 * </pre>
 *
 * VIEW and COLUMN are the name-based UUIDs of the view's name and of KIND:KEY, in UTF-8.
 */
final class ViewFiles {
    private static final Logger LOG = LoggerFactory.getLogger(ViewFiles.class);
    private static final String FORMAT = "Lockstep view 1";
    private static final String TOPOLOGY = "topology";

    private final @Nullable Path folder;
    private final List<@Nullable Object> contents;
    private final SnapshotCodec codec;

    /** Once set, nothing more is written: the folder may be another view's, or another process's. */
    private boolean closed;

    private interface Reader<T> {
        T read(BlockReader in) throws IOException;
    }

    private interface Writer {
        void write(BlockWriter out) throws IOException;
    }

    ViewFiles(Store store, ViewDefinition definition) {
        Path directory = store.directory();
        this.folder = directory == null ? null : directory.resolve("views").resolve(hash(definition.name()));
        this.contents = Definitions.contents(definition);
        this.codec = new SnapshotCodec(store.values());
    }

    /** The size of the saved view, if its first block says that it is of these elements. */
    Generation.@Nullable Size size(Stamp stamp) {
        return read(stamp, TOPOLOGY, SnapshotCodec::readSize);
    }

    /** The extract's snapshot, if it is saved. Its columns come from their files, or else from the store. */
    @Nullable
    Snapshot open(Extract extract, WorkerPool pool, Job job) {
        if (folder == null) {
            return null;
        }
        Stamp stamp = extract.stamp();
        return read(stamp, TOPOLOGY, in -> {
            job.stage("opening the saved view", 0);
            extract.requireMemory(in.size(), job);
            return codec.readTopology(
                    in,
                    (out, vertexKeys, edgeKeys) -> new SavedColumns(
                            extract, stamp, new StoredColumns(extract, out, vertexKeys, edgeKeys, pool), pool));
        });
    }

    /** Writes what is not saved yet of an overlay and its loaded columns. A failure is logged, and fails nothing. */
    synchronized void save(Stamp stamp, Overlay overlay, Job job) {
        if (folder == null || closed) {
            return;
        }
        try {
            job.stage("saving", 0);
            if (size(stamp) == null) {
                delete();
                Files.createDirectories(folder);
                write(folder, stamp, TOPOLOGY, job, out -> codec.writeTopology(overlay.merge(job), out));
            }
            for (var column : Bases.loadedColumns(overlay, Set.of(), job).entrySet()) {
                String part = part(column.getKey());
                if (read(stamp, part, in -> true) == null) {
                    write(folder, stamp, part, job, out -> codec.writeColumn(column.getValue(), out));
                }
            }
        } catch (IOException
                | IllegalArgumentException
                | InsufficientMemoryException
                | OutOfMemoryError
                | TooLargeException e) {
            // Of direct buffers too, which Job.withinHeap would let pass.
            job.checkCancelled();
            LOG.warn("Cannot save a view in {}, so it will be built again: {}", folder, e.toString());
        }
    }

    synchronized void delete() {
        if (folder != null && !closed && Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.deleteIfExists(file);
                }
                Files.delete(folder);
            } catch (IOException e) {
                LOG.warn("Cannot delete the saved view in {}: {}", folder, e.toString());
            }
        }
    }

    /** Waits for a save that is in progress. */
    synchronized void close() {
        closed = true;
    }

    private <T> @Nullable T read(Stamp stamp, String part, Reader<T> reader) {
        Path file = folder == null ? null : file(folder, part);
        if (file == null || !Files.isRegularFile(file)) {
            return null;
        }
        try (var in = new BlockReader(file)) {
            return Arrays.equals(in.getBytes(), label(stamp, part)) ? reader.read(in) : null;
        } catch (NoSuchFileException | ClosedByInterruptException notDamage) {
            return null;
        } catch (IOException e) {
            LOG.warn("The saved view file {} is not used, because {}.", file, e.getMessage());
            discard(file);
            return null;
        }
    }

    /** Or its sound first block would keep it from being written again. */
    private synchronized void discard(Path file) {
        try {
            if (!closed) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            LOG.warn("Cannot delete {}: {}", file, e.toString());
        }
    }

    private void write(Path into, Stamp stamp, String part, Job job, Writer writer) throws IOException {
        Path draft = into.resolve("draft");
        try {
            try (var out = new BlockWriter(draft, job)) {
                out.putBytes(label(stamp, part));
                writer.write(out);
                out.flush();
            }
            Files.move(draft, file(into, part), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private byte[] label(Stamp stamp, String part) {
        return Values.PLAIN.encode(List.of(FORMAT, stamp.store(), stamp.changedAt(), stamp.mark(), contents, part));
    }

    private static Path file(Path folder, String part) {
        return folder.resolve(part.equals(TOPOLOGY) ? part : hash(part));
    }

    private static String part(ColumnName name) {
        return name.kind() + ":" + name.key();
    }

    private static String hash(String name) {
        return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
    }

    private final class SavedColumns implements ColumnSource {
        private final Extract extract;
        private final Stamp stamp;
        private final ColumnSource stored;
        private final WorkerPool pool;

        SavedColumns(Extract extract, Stamp stamp, ColumnSource stored, WorkerPool pool) {
            this.extract = extract;
            this.stamp = stamp;
            this.stored = stored;
            this.pool = pool;
        }

        @Override
        public Set<String> vertexKeys() {
            return stored.vertexKeys();
        }

        @Override
        public Set<String> edgeKeys() {
            return stored.edgeKeys();
        }

        @Override
        public Column load(ColumnName name) {
            Column saved = read(stamp, part(name), in -> {
                try (Job job = pool.start("Opening a saved column")) {
                    extract.requireMemory(in.size(), job);
                    return codec.readColumn(in);
                }
            });
            return saved != null ? saved : stored.load(name);
        }
    }
}
