package org.lockstepgraph.benchmarks.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * What a side works with: one graph at one scale, a timer, and a folder.
 *
 * @param folder holds this graph's files and databases, which last from run to run
 */
public record Bench(Shape shape, double scale, Timer timer, Path folder) {
    /** Fills a folder. */
    @FunctionalInterface
    public interface Maker {
        void make(Path folder) throws IOException;
    }

    public int vertexCount() {
        return Dataset.vertexCount(shape, scale);
    }

    /** The same with a tenth of the graph. */
    public Bench tenth() {
        return new Bench(shape, scale / 10, timer, folder.resolveSibling(shape + "-" + scale / 10));
    }

    /** Generates the graph anew, so that its arrays are on the heap only while they are wanted. */
    public Dataset generate() {
        return new Dataset(shape, scale);
    }

    /** The folder of the graph's CSV files. */
    public Path csv() {
        return kept("csv", files -> generate().writeCsv(files));
    }

    /** A folder that is made once and then reused. It has its name only when it is complete. */
    public Path kept(String name, Maker maker) {
        Path kept = folder.resolve(name);
        try {
            if (!Files.exists(kept)) {
                Path partial = Files.createDirectories(emptied(name + ".partial"));
                maker.make(partial);
                Files.move(partial, kept);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return kept;
    }

    /** A place for a database that is not kept. It is always the same, and each call empties it. */
    public Path scratch() {
        return emptied("scratch");
    }

    /** Removes a folder and all in it, if it is there. */
    public static void delete(Path folder) {
        if (!Files.exists(folder)) {
            return;
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path emptied(String name) {
        delete(folder.resolve(name));
        return folder.resolve(name);
    }
}
