package org.lockstepgraph.cli;

import java.nio.file.Path;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.store.StoreDirectory;
import picocli.CommandLine.Option;

/** {@code --db DIR}, for a command that needs a database. */
final class Database {
    @Option(names = "--db", paramLabel = "DIR", required = true, description = "The database's directory.")
    Path directory = Path.of("");

    LockstepGraph open() {
        return open(directory);
    }

    /** Opens a database that is there; a mistyped directory creates nothing. */
    static LockstepGraph open(Path directory) {
        if (!StoreDirectory.holdsGraph(directory)) {
            throw new IllegalArgumentException("There is no database in " + directory
                    + ". Check the path, or create one with 'lockstep load --db DIR FILE...'.");
        }
        return LockstepGraph.open(directory);
    }
}
