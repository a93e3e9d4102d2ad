package org.lockstepgraph.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.cli.output.Text;
import org.lockstepgraph.io.GraphFiles;
import org.lockstepgraph.io.LoadReport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code lockstep load}. */
@Command(
        name = "load",
        customSynopsis = "lockstep load --db DIR [OPTIONS] PATH...",
        description = "Add files to a database, whole or not at all. A new database is created.")
final class LoadCommand extends Subcommand {
    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files or folders, in any order.")
    List<Path> paths = new ArrayList<>();

    @Mixin
    Database database = new Database();

    @Mixin
    Reading reading = new Reading();

    @Override
    void run(CommandLine command) throws IOException {
        GraphFiles files = reading.apply(paths, command);
        try (LockstepGraph graph = LockstepGraph.open(database.directory)) {
            LoadReport report = ProgressBar.during(graph.host().pool(), () -> graph.load(files));
            StandardOutput.print(
                    out -> out.append(Text.lines(report.toString())).append('\n'));
        }
    }
}
