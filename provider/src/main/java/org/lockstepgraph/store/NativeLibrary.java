package org.lockstepgraph.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rocksdb.util.Environment;

/** RocksDB's native library, which each JVM unpacks anew unless it is on {@code java.library.path}. Internal. */
public final class NativeLibrary {
    private NativeLibrary() {}

    /** Copies this platform's library, if RocksDB's jar has one, into a folder for {@code java.library.path}. */
    public static void unpackInto(Path folder) throws IOException {
        String packed = Environment.getJniLibraryFileName("rocksdb");
        try (InputStream library = Environment.class.getResourceAsStream("/" + packed)) {
            if (library != null) {
                Files.copy(library, folder.resolve(System.mapLibraryName(Environment.getSharedLibraryName("rocksdb"))));
            }
        }
    }
}
