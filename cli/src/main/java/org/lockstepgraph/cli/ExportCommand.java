package org.lockstepgraph.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.cli.output.Text;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.computer.SnapshotGraph;
import org.lockstepgraph.io.export.ExportFormat;
import org.lockstepgraph.io.export.ExportReport;
import org.lockstepgraph.io.export.GraphExport;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.view.Views;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code lockstep export}. */
@Command(
        name = "export",
        customSynopsis = "lockstep export SOURCE [--output-format NAME] --output PATH",
        description = "Write a graph or a view for other tools, and say what the format cannot hold.")
final class ExportCommand extends Subcommand {
    @Option(
            names = "--output",
            paramLabel = "PATH",
            required = true,
            description = "A file; for CSV and NumPy a folder.")
    Path output = Path.of("");

    @Option(
            names = "--output-format",
            paramLabel = "NAME",
            description = "${COMPLETION-CANDIDATES}. By default, what the output's extension says.")
    @Nullable
    ExportFormat format;

    @Option(names = "--view", paramLabel = "NAME", description = "Write one of the database's views.")
    @Nullable
    String view;

    @Option(names = "--overwrite", description = "Replace the file, or a folder's earlier export.")
    boolean overwrite;

    @Mixin
    Source source = new Source();

    @Override
    void run(CommandLine command) throws IOException {
        ExportFormat chosen = format != null
                ? format
                : ExportFormat.of(output)
                        .orElseThrow(() -> new ParameterException(
                                command, "Give --output-format, or an output that ends in .csv, .graphml or .json."));
        if (view != null && source.directory == null) {
            throw new ParameterException(command, "--view goes with --db.");
        }
        try (Source.Opened opened = source.open(command)) {
            ExportReport report = ProgressBar.during(opened.pool(), () -> export(opened, chosen));
            StandardOutput.print(
                    out -> out.append(Text.lines(report.toString())).append('\n'));
        }
    }

    private ExportReport export(Source.Opened opened, ExportFormat chosen) {
        try (Job job = opened.pool().start("Exporting")) {
            Graph graph = opened.graph();
            if (graph instanceof LockstepGraph stored && (view != null || chosen == ExportFormat.NUMPY)) {
                try (ComputerHost.Pin pin = stored.host().pin(view == null ? Map.of() : Map.of(Views.OPTION, view))) {
                    graph = SnapshotGraph.of(pin.snapshot(job), opened.pool(), true);
                }
            }
            return GraphExport.of(graph, chosen).overwrite(overwrite).write(output, job);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot write " + output + " (" + e.getMessage()
                            + "). Check the folder's permissions and free space.",
                    e);
        }
    }
}
