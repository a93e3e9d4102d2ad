package org.lockstepgraph.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.cli.output.Text;
import org.lockstepgraph.store.ElementKind;
import org.lockstepgraph.store.Store;
import org.lockstepgraph.store.StoreDirectory;
import org.lockstepgraph.store.Version;
import org.lockstepgraph.structure.Session;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lockstep info}. The store keeps its counts, so this reads no element. */
@Command(name = "info", description = "Show a database's size, its counts by label, and its indexes.")
final class InfoCommand extends Subcommand {
    @Mixin
    Database database = new Database();

    @Override
    void run(CommandLine command) throws IOException {
        List<String> lines = new ArrayList<>();
        try (LockstepGraph graph = database.open()) {
            Store store = Objects.requireNonNull(Session.of(graph)).store();
            lines.add("Directory: " + database.directory.toAbsolutePath().normalize());
            lines.add("Format: " + StoreDirectory.FORMAT);
            lines.add(String.format(Locale.ROOT, "Size: %,.1f MB", bytes(database.directory) / 1e6));
            addCounts(lines, "Vertices", store, ElementKind.VERTEX);
            addCounts(lines, "Edges", store, ElementKind.EDGE);
            addIndexes(lines, store);
        }
        StandardOutput.print(out -> {
            for (String line : lines) {
                out.append(Text.line(line)).append('\n');
            }
        });
    }

    private static void addCounts(List<String> lines, String title, Store store, ElementKind kind) {
        Version version = store.pin();
        try {
            Map<String, Long> byLabel = new TreeMap<>();
            version.counts(kind)
                    .forEach((label, count) -> byLabel.put(store.names().name(label), count));

            lines.add(title + ": " + version.count(kind));
            byLabel.forEach((label, count) -> lines.add("  " + label + ": " + count));
        } finally {
            version.release();
        }
    }

    private static void addIndexes(List<String> lines, Store store) {
        var indexes = store.indexes().list();
        lines.add("Indexes: " + indexes.size());
        indexes.forEach(index -> lines.add("  " + index.kind().noun() + " "
                + store.names().name(index.key()) + (index.unique() ? ", unique" : "")));
    }

    private static long bytes(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory.toRealPath())) {
            return files.map(Path::toFile)
                    .filter(File::isFile)
                    .mapToLong(File::length)
                    .sum();
        }
    }
}
