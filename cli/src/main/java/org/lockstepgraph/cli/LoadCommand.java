package org.lockstepgraph.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.cli.output.Text;
import org.lockstepgraph.io.GraphFiles;
import org.lockstepgraph.io.PropertyReport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** {@code lockstep load}. */
@Command(
        name = "load",
        customSynopsis = {
            "lockstep load --db DIR [OPTIONS] PATH...",
            "       lockstep load --db DIR --property KEY [--ids FILE] FILE"
        },
        description = "Add files to a database, whole or not at all. A new database is created.")
final class LoadCommand extends Subcommand {
    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files or folders, in any order.")
    List<Path> paths = new ArrayList<>();

    @Mixin
    Database database = new Database();

    @Option(
            names = "--property",
            paramLabel = "KEY",
            description = "Set this property of the database's vertices from a .npy array, or CSV of ids and values.")
    @Nullable
    String property;

    @Option(
            names = "--ids",
            paramLabel = "FILE",
            description = "The ids.npy in whose order the values are, if it is not beside them.")
    @Nullable
    Path ids;

    @Mixin
    Reading reading = new Reading();

    @Override
    void run(CommandLine command) throws IOException {
        String key = property;
        if (key == null && ids != null) {
            throw new ParameterException(command, "--ids goes with --property.");
        } else if (key != null && paths.size() > 1) {
            throw new ParameterException(command, "--property takes one file.");
        }
        GraphFiles files = reading.apply(paths, command);
        try (LockstepGraph graph = key != null ? database.open() : LockstepGraph.open(database.directory)) {
            Object report = ProgressBar.during(
                    graph.host().pool(), () -> key != null ? setProperty(graph, key, files) : graph.load(files));
            StandardOutput.print(
                    out -> out.append(Text.lines(report.toString())).append('\n'));
        }
    }

    private PropertyReport setProperty(LockstepGraph graph, String key, GraphFiles values) {
        PropertyReport report = graph.loadProperty(key, ids == null ? values : values.ids(ids));
        graph.tx().commit();
        return report;
    }
}
