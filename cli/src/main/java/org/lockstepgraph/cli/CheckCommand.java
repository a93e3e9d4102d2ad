package org.lockstepgraph.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.cli.output.Text;
import org.lockstepgraph.store.CheckReport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lockstep check}. */
@Command(name = "check", description = "Verify a database's checksums, edges, indexes and counts. Nothing is changed.")
final class CheckCommand extends Subcommand {
    @Mixin
    Database database = new Database();

    @Override
    void run(CommandLine command) throws IOException {
        CheckReport report;
        try (LockstepGraph graph = database.open()) {
            report = ProgressBar.during(graph.host().pool(), graph::check);
        }
        String clean = String.format(
                Locale.ROOT, "Checked without a problem. Vertices: %d. Edges: %d.", report.vertices(), report.edges());
        StandardOutput.print(out -> {
            for (String line : report.isClean() ? List.of(clean) : report.problems()) {
                out.append(Text.line(line)).append('\n');
            }
        });
        if (!report.isClean()) {
            throw new IllegalStateException("The database in " + database.directory + " is damaged. Restore a backup.");
        }
    }
}
