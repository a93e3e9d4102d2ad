package org.lockstepgraph.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.lockstepgraph.store.NativeLibrary;

/**
 * Runs the common commands once, on a tiny graph, so that the launcher can have Java archive the classes that they load.
 * The arguments are a folder to work in, and the launcher's cache. Internal.
 */
public final class Rehearsal {
    private static final String RANKS =
            "g.withComputer().V().pageRank().with(PageRank.propertyName, 'rank').order().by('rank', desc).limit(2)";
    private static final String HOPS = "g.V(1).out().has('name', neq('a')).groupCount().by(label)";

    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        Path work = Path.of(args[0]);
        String edges = Files.writeString(work.resolve("edges.csv"), "source,target,weight\n1,2,0.5\n2,3,1.5\n")
                .toString();
        String db = work.resolve("db").toString();
        for (List<String> command : List.of(
                List.of("load", "--db", db, edges),
                List.of("query", "--db", db, RANKS),
                List.of("query", "--db", db, "--format", "json", HOPS),
                List.of("run", "pageRank", "--db", db, "--top", "1"),
                List.of("query", "--file", edges, RANKS),
                List.of("query", "--sample", "grateful-dead", "g.V().count()"),
                List.of("--help"))) {
            int status = Lockstep.run(command.toArray(String[]::new));
            if (status != 0) {
                System.exit(status);
            }
        }
        NativeLibrary.unpackInto(Path.of(args[1]));
        System.exit(0);
    }
}
