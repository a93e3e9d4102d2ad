package org.lockstepgraph.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The file that {@code --output} names. */
final class OutputFile {
    private OutputFile() {}

    /** Refuses a path that cannot or must not be written. Call it before the work, which may be long. */
    static void check(Path output, Source source, CommandLine command) throws IOException {
        if (Files.isDirectory(output)) {
            throw new ParameterException(command, "--output names the folder " + output + ", not a file.");
        }
        Path folder = output.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            throw new NoSuchFileException(folder.toString());
        }
        for (Path input : source.files) {
            boolean overwrites = Files.exists(output)
                    && Files.exists(input)
                    && output.toRealPath().startsWith(input.toRealPath());
            if (overwrites) {
                throw new ParameterException(command, "--output would overwrite " + output + ", which is an input.");
            }
        }
    }

    /** An earlier file is replaced only once the new one is whole. A pipe or a device is written to as it is. */
    static void write(Path output, StandardOutput.Content content) throws IOException {
        boolean exists = Files.exists(output);
        if (exists && !Files.isRegularFile(output)) {
            writeInPlace(output, content);
            return;
        }
        Path target = exists ? output.toRealPath() : output;
        Path part = target.resolveSibling(".lockstep-" + UUID.randomUUID());
        try {
            writeInPlace(part, content);
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    private static void writeInPlace(Path file, StandardOutput.Content content) throws IOException {
        try (Writer out =
                new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8))) {
            content.writeTo(out);
        }
    }
}
