package org.lockstepgraph.io.export;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.lockstepgraph.computer.SnapshotGraph;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

/**
 * Writes any TinkerPop graph, as the calling thread sees it. The output appears whole or not at all. Every format but
 * {@link ExportFormat#NUMPY} is streamed, so the graph need not fit the heap.
 *
 * <pre>{@code
 * ExportReport report = GraphExport.of(graph, ExportFormat.GRAPHML).write(Path.of("social.graphml"));
 * }</pre>
 */
public final class GraphExport {
    private final Graph graph;
    private final ExportFormat format;
    private boolean overwrite;

    private GraphExport(Graph graph, ExportFormat format) {
        this.graph = graph;
        this.format = format;
    }

    public static GraphExport of(Graph graph, ExportFormat format) {
        return new GraphExport(graph, format);
    }

    /** Allows a file, or a folder that holds only an earlier export, to be replaced. Returns this object. */
    public GraphExport overwrite(boolean overwrite) {
        this.overwrite = overwrite;
        return this;
    }

    /**
     * Writes a file, gzipped if its name ends in {@code .gz}, or for CSV and NumPy a folder.
     *
     * @throws IllegalArgumentException if the path is taken, or the format would give another graph
     */
    public ExportReport write(Path path) throws IOException {
        try (var pool = new WorkerPool(1);
                Job job = pool.start("Exporting")) {
            return write(path, job);
        }
    }

    /** The same, as part of a job. Internal. */
    public ExportReport write(Path path, Job job) throws IOException {
        var losses = new Losses();
        if (hasVariables()) {
            losses.add("The graph's variables are left out.");
        }
        Pattern folderFiles =
                switch (format) {
                    case CSV, NEPTUNE_CSV -> CsvWriter.FILES;
                    case NUMPY -> NumpyWriter.FILES;
                    case GRAPHML, GRAPHSON -> null;
                };
        try (var output = new Output(path, folderFiles, overwrite)) {
            Walk.Counts counts = job.interruptibly(() -> write(new Walk(graph, job), losses, output));
            output.publish();
            return new ExportReport(path, format, counts.vertices(), counts.edges(), losses.list());
        }
    }

    private boolean hasVariables() {
        try {
            return !graph.variables().keys().isEmpty();
        } catch (UnsupportedOperationException none) {
            // Asking the features would not do: by default they claim variables.
            return false;
        }
    }

    private Walk.Counts write(Walk walk, Losses losses, Output output) throws IOException {
        return switch (format) {
            case CSV, NEPTUNE_CSV -> CsvWriter.write(walk, format == ExportFormat.CSV, losses, output);
            case GRAPHML -> {
                try (Writer out = Output.text(output.open())) {
                    yield new GraphMlWriter(losses, out).write(walk);
                }
            }
            case GRAPHSON -> {
                try (OutputStream out = output.open()) {
                    yield GraphSonWriter.write(walk, losses, out);
                }
            }
            case NUMPY -> {
                SnapshotGraph arrays = graph instanceof SnapshotGraph ready ? ready : SnapshotGraph.of(graph);
                yield new NumpyWriter(arrays.snapshot(), walk.job(), losses, output).write();
            }
        };
    }
}
