package org.lockstepgraph.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What a test needs beyond Java and Maven. Without it the test is skipped, or fails if {@code lockstep.requireAll}. */
public final class Requirements {
    private Requirements() {}

    /** A file or folder under the folder of public graph files, which the property {@code lockstep.data} names. */
    public static Path publicData(String relativePath) {
        String folder = System.getProperty("lockstep.data", "");
        Path path = Path.of(folder, relativePath).toAbsolutePath();
        require(!folder.isBlank() && Files.exists(path), relativePath + " in the folder named by -Dlockstep.data");
        return path;
    }

    /** The first of these programs that is on the path. */
    public static Path program(String... names) {
        Optional<Path> found = Stream.of(names)
                .flatMap(name -> Stream.of(
                                System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), names[0] + " on the path");
        return found.orElseThrow();
    }

    public static void require(boolean present, String what) {
        if (Boolean.getBoolean("lockstep.requireAll")) {
            assertTrue(present, "This test needs " + what);
        }
        assumeTrue(present, "This test needs " + what);
    }
}
