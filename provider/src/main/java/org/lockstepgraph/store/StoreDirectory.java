package org.lockstepgraph.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A graph's directory. Internal.
 *
 * <pre>
 * LOCKSTEP      the line "Lockstep format 1"
 * store/        RocksDB's files, with the keys of {@link Keys}, and a {@link ManifestSeal}
 * views/        saved views, which can be deleted at any time
 * </pre>
 *
 * The format is in a file of its own so that a newer one is refused before RocksDB has touched anything. That file is
 * written last: once it is there, a missing store is damage and not a new graph. Until then an empty draft of it shows
 * that the store is ours, and not an unfinished backup or another program's.
 */
public final class StoreDirectory {
    /** The format that this code reads and writes. */
    public static final int FORMAT = 1;

    private static final String MARKER = "LOCKSTEP";
    private static final String DRAFT = "LOCKSTEP.new";
    private static final String STORE = "store";
    private static final String PREFIX = "Lockstep format ";

    private StoreDirectory() {}

    /** Whether a graph has been created in this directory. */
    public static boolean holdsGraph(Path directory) {
        return Files.isRegularFile(directory.resolve(MARKER));
    }

    /** Deletes a closed graph that has no saved views. Stopped halfway, it leaves what counts as a graph not yet made. */
    public static void delete(Path directory) throws IOException {
        Files.move(directory.resolve(MARKER), directory.resolve(DRAFT), StandardCopyOption.ATOMIC_MOVE);
        deleteStore(directory);
        Files.delete(directory.resolve(DRAFT));
    }

    static void deleteStore(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(store(directory))) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    static Path store(Path directory) {
        return directory.resolve(STORE);
    }

    /** The directory's one true name. Within a process, RocksDB knows only by the name that a directory is in use. */
    static Path real(Path directory) {
        try {
            return directory.toRealPath();
        } catch (IOException e) {
            throw new StoreException("Cannot open a graph at " + directory + ": " + e + ".", e);
        }
    }

    /** Checks that the directory holds a graph of our format or can take a new one, and creates it if need be. */
    static void prepare(Path directory) {
        try {
            if (holdsGraph(directory)) {
                checkFormat(directory);
                ManifestSeal.verify(directory);
                return;
            }
            if (Files.exists(directory) && !Files.isDirectory(directory)) {
                throw new StoreException("Cannot open a graph at " + directory + ": it is a file, not a directory.");
            }
            Files.createDirectories(directory);
            claim(directory);
        } catch (IOException e) {
            throw new StoreException("Cannot open a graph at " + directory + ": " + e + ".", e);
        }
    }

    private static void claim(Path directory) throws IOException {
        Set<String> names;
        try (Stream<Path> files = Files.list(directory)) {
            names = files.map(file -> file.getFileName().toString())
                    .filter(name -> !name.equals("lost+found") && !name.startsWith("."))
                    .collect(Collectors.toSet());
        }
        if (names.isEmpty()) {
            Files.write(directory.resolve(DRAFT), new byte[0]);
            sync(directory);
        } else if (names.equals(Set.of(STORE))) {
            throw new StoreException(
                    "Cannot open a graph at " + directory + ": it has a folder '" + STORE + "' but no file " + MARKER
                            + ". It is an unfinished backup, or no graph at all. If only that file was lost, write it again with the line '"
                            + PREFIX + FORMAT + "'.");
        } else if (!Set.of(STORE, DRAFT, MARKER).containsAll(names)) {
            throw new StoreException("Cannot create a graph in " + directory
                    + ": it holds other files. Name a new or an empty directory.");
        }
    }

    /**
     * Declares, durably, that the directory's store is complete. RocksDB syncs the entries within its folder, but not
     * that of the folder itself, which must be on disk before the marker is; nor those above it, which may be as new.
     */
    static void mark(Path directory) {
        try {
            Path draft = directory.resolve(DRAFT);
            Files.writeString(
                    draft,
                    PREFIX + FORMAT + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            sync(directory);
            Files.move(draft, directory.resolve(MARKER), StandardCopyOption.ATOMIC_MOVE);
            sync(directory);
        } catch (IOException e) {
            throw new StoreException("Cannot write to " + directory + ": " + e + ".", e);
        }
        for (Path above = real(directory).getParent(); above != null; above = above.getParent()) {
            try {
                sync(above);
            } catch (IOException ignored) {
                // It is on a file system that cannot sync, so it holds no folder that was made for this graph.
            }
        }
    }

    private static void sync(Path directory) throws IOException {
        try (FileChannel channel = FileChannel.open(directory)) {
            channel.force(true);
        } catch (AccessDeniedException ignored) {
            // Windows cannot open a directory, and one above the graph's need not be readable.
        }
    }

    private static void checkFormat(Path directory) throws IOException {
        String line;
        try (InputStream in = Files.newInputStream(directory.resolve(MARKER))) {
            line = new String(in.readNBytes(100), StandardCharsets.ISO_8859_1)
                    .lines()
                    .findFirst()
                    .orElse("")
                    .strip();
        }
        if (!line.matches(PREFIX + "[1-9][0-9]*")) {
            throw new StoreException(
                    directory.resolve(MARKER) + " is damaged: it does not name a format. Restore a backup.");
        }
        if (!line.equals(PREFIX + FORMAT)) {
            throw new StoreException("The graph in " + directory + " has format " + line.substring(PREFIX.length())
                    + ", but this version of Lockstep reads only format " + FORMAT + ". Open it with a newer version.");
        }
    }
}
