package org.lockstepgraph.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.slf4j.LoggerFactory;

/**
 * Guards RocksDB's manifest, its list of files, while the graph is closed. RocksDB takes a manifest that was cut short
 * for a write that a crash tore: it opens an older graph without a word, and deletes the newer files. But once it has
 * closed a manifest it never writes to it again, so any change is damage.
 *
 * <pre>
 * store/SEAL      the line "MANIFEST-number crc", with the manifest's CRC-32C in decimal; the file may be absent
 * </pre>
 */
final class ManifestSeal {
    private static final String SEAL = "SEAL";
    private static final Pattern LINE = Pattern.compile("(MANIFEST-\\d+) (\\d{1,10})\n");

    private ManifestSeal() {}

    /** Refuses a sealed manifest that has changed. One that is gone was replaced at a later opening. */
    static void verify(Path directory) {
        Path store = StoreDirectory.store(directory);
        try {
            Matcher seal = LINE.matcher(head(store.resolve(SEAL)));
            if (seal.matches() && crc(store.resolve(seal.group(1))) != Long.parseLong(seal.group(2))) {
                throw new StoreException("The graph in " + directory + " is damaged (" + seal.group(1)
                        + " has changed since the graph was closed). Restore a backup.");
            }
        } catch (NoSuchFileException ignored) {
            // There is nothing to compare.
        } catch (IOException e) {
            throw new StoreException("Cannot open a graph at " + directory + ": " + e + ".", e);
        }
    }

    /** Closes the database by {@code closing}, and seals the manifest that it was using. */
    static void sealAround(Path store, Runnable closing) {
        try {
            String manifest;
            try {
                // Once the lock is gone, this could be another process's.
                manifest = head(store.resolve("CURRENT")).strip();
            } finally {
                closing.run();
            }
            Files.writeString(store.resolve(SEAL), manifest + " " + crc(store.resolve(manifest)) + "\n");
        } catch (IOException e) {
            LoggerFactory.getLogger(ManifestSeal.class).warn("Could not seal {}; no data is lost.", store, e);
        }
    }

    private static String head(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(100), StandardCharsets.ISO_8859_1);
        }
    }

    private static long crc(Path file) throws IOException {
        try (var in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.getChecksum().getValue();
        }
    }
}
