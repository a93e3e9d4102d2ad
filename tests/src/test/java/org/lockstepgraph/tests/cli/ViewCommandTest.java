package org.lockstepgraph.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.tests.Shell;

class ViewCommandTest {
    @Test
    void managesAViewFromOneProcessToTheNext(@TempDir Path folder) {
        try (LockstepGraph graph = LockstepGraph.open(folder.resolve("db"))) {
            graph.addVertex("a").addEdge("e", graph.addVertex("b"));
            graph.tx().commit();
        }
        var shell = new Shell(folder);
        assertThat(shell.lockstep("view", "create", "--help").succeeded()).contains("--vertex-labels", "NAME");
        shell.lockstep("view", "create", "v", "--db", "db", "--vertex-labels", "a", "--if-not-exists")
                .succeeded();
        shell.lockstep("query", "--db", "db", "g.addV('a')").succeeded();
        assertThat(shell.lockstep("view", "list", "--db", "db", "--format", "json")
                        .succeeded())
                .contains("\"status\":\"READY\"", "\"vertices\":2,\"edges\":0");
        assertThat(shell.lockstep("view", "alter", "v", "--db", "db", "--vertex-labels", "a,b", "--format", "json")
                        .succeeded())
                .contains("\"vertices\":3,\"edges\":1");

        assertThat(shell.lockstep("view", "alter", "v", "--db", "db", "--update-mode", "x")
                        .failedWith(2))
                .contains("one of off, synchronous, asynchronous");
        assertThat(shell.lockstep("view", "rebuild", "--db", "db").failedWith(2))
                .contains("NAME");
        assertThat(shell.lockstep("view").failedWith(2)).contains("subcommand");
        assertThat(shell.lockstep("view", "drop", "v", "--db", "db").succeeded())
                .contains("DROPPED");
        assertThat(shell.lockstep("view", "rebuild", "v", "--db", "db").failedWith(1))
                .contains("no view named 'v'");
    }
}
