package org.lockstepgraph.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.cli.output.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lockstep backup}. */
@Command(name = "backup", description = "Copy a database. The copy opens as a database.")
final class BackupCommand extends Subcommand {
    @Mixin
    Database database = new Database();

    @Option(names = "--to", paramLabel = "DIR", required = true, description = "A new or an empty directory.")
    Path target = Path.of("");

    @Override
    void run(CommandLine command) throws IOException {
        try (LockstepGraph graph = database.open()) {
            ProgressBar.during(graph.host().pool(), () -> {
                graph.backup(target);
                return target;
            });
        }
        StandardOutput.print(out -> out.append(Text.line("Copied " + database.directory + " to " + target + "."))
                .append('\n'));
    }
}
