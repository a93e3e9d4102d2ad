package org.lockstepgraph.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** A file or a folder that is written out of sight, and appears only when {@link #publish} says that it is whole. */
final class Output implements AutoCloseable {
    private static final int BUFFER = 1 << 16;
    private static final String ONLY_FILE = "part";

    private final Path target;
    private final boolean isFolder;
    private final Path staging;

    /**
     * Refuses a target that holds anything, unless it may be overwritten and is what such an export leaves.
     *
     * @param folderFiles the names of the files of a format that is a folder, or null for one that is a file
     */
    Output(Path path, @Nullable Pattern folderFiles, boolean overwrite) throws IOException {
        isFolder = folderFiles != null;
        boolean exists = Files.exists(path);
        if (exists) {
            checkReplaceable(path, folderFiles, overwrite);
        }
        target = exists ? path.toRealPath() : path.toAbsolutePath();
        // Inside a folder that is there, since that may be a file system of its own.
        Path parent = exists && isFolder ? target : Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(parent)) {
            throw new IllegalArgumentException("There is no folder " + parent + " to write into. Create it first.");
        }
        staging = Files.createTempDirectory(parent, ".export");
        staging.toFile().deleteOnExit();
    }

    static Writer text(OutputStream bytes) {
        return new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), BUFFER);
    }

    /** Opens the one file, gzipped if its name says so. */
    OutputStream open() throws IOException {
        OutputStream file = open(ONLY_FILE);
        return target.toString().toLowerCase(Locale.ROOT).endsWith(".gz") ? new GZIPOutputStream(file, BUFFER) : file;
    }

    /** Opens a file of the folder. */
    OutputStream open(String name) throws IOException {
        Path file = staging.resolve(name);
        // For Ctrl-C, which passes close() by.
        file.toFile().deleteOnExit();
        return Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
    }

    void publish() throws IOException {
        if (!isFolder) {
            Files.move(staging.resolve(ONLY_FILE), target, StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        for (Path old : list(Files.createDirectories(target))) {
            if (!old.equals(staging)) {
                Files.delete(old);
            }
        }
        for (Path file : list(staging)) {
            Files.move(file, target.resolve(file.getFileName()));
        }
    }

    @Override
    public void close() throws IOException {
        for (Path file : list(staging)) {
            Files.delete(file);
        }
        Files.delete(staging);
    }

    private static void checkReplaceable(Path path, @Nullable Pattern folderFiles, boolean overwrite)
            throws IOException {
        if (folderFiles == null ? !Files.isRegularFile(path) : !Files.isDirectory(path)) {
            String kind = folderFiles == null ? "plain file" : "folder";
            throw new IllegalArgumentException(
                    "The format is written as a " + kind + ", but " + path + " is not one. Name another path.");
        }
        List<Path> files = folderFiles == null ? List.of() : list(path);
        for (Path file : files) {
            if (folderFiles != null
                    && !folderFiles.matcher("" + file.getFileName()).matches()) {
                throw new IllegalArgumentException(
                        file + " is no part of such an export. Name a new or an empty folder.");
            }
        }
        if (!overwrite && (folderFiles == null ? Files.size(path) > 0 : !files.isEmpty())) {
            throw new IllegalArgumentException(path + " already exists. Name another path, or give --overwrite.");
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }
}
