package org.lockstepgraph.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** What Spark needs of a JVM. The flags are those of jvm.options, which the launchers pass too. */
final class JavaRuntime {
    /** The newest that Spark 3.3 runs on, and the oldest that Lockstep does. */
    static final int VERSION = 17;

    private JavaRuntime() {}

    static void check() {
        int version = Runtime.version().feature();
        if (version != VERSION) {
            throw new IllegalStateException("Spark 3.3 cannot run on Java " + version + ". Use Java " + VERSION
                    + " for jobs on Spark, for example by setting JAVA_HOME.");
        }
        List<String> missing = flags().stream().filter(flag -> !isOpen(flag)).toList();
        if (!missing.isEmpty()) {
            throw new IllegalStateException(
                    "Spark needs flags that this JVM was started without: " + String.join(" ", missing));
        }
    }

    static List<String> flags() {
        try (InputStream in = Objects.requireNonNull(JavaRuntime.class.getResourceAsStream("jvm.options"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("--add-opens="))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isOpen(String flag) {
        String javaPackage = flag.substring(flag.indexOf('/') + 1, flag.lastIndexOf('='));
        return Object.class.getModule().isOpen(javaPackage, JavaRuntime.class.getModule());
    }
}
