package org.lockstepgraph.tests.subgraph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.subgraph.SubgraphParameters;
import org.lockstepgraph.tests.Shell;

/** What the manual's examples leave out of {@code lockstep subgraph}. */
class SubgraphCommandTest {
    @TempDir
    Path folder;

    private Shell.Result modern(Object... arguments) {
        return new Shell(folder)
                .lockstep(Stream.concat(Stream.of("subgraph", "--sample", "modern"), Stream.of(arguments))
                        .toArray());
    }

    @Test
    void tinkerPopReadsTheSavedFiles() {
        for (String name : List.of("part.xml", "part.json")) {
            modern("--from", 2, "--output", name).succeeded();
            var g = TinkerGraph.open().traversal();
            g.io(folder.resolve(name).toString()).read().iterate();
            assertThat(g.V().values("name").toList()).containsExactlyInAnyOrder("marko", "vadas");
            assertThat(g.E().values("weight").toList()).containsExactly(0.5);
        }
    }

    @Test
    void filesAreASourceForTheCommandAndTheService() throws IOException {
        Files.writeString(folder.resolve("edges.txt"), "7 007\n007 8\n");
        var shell = new Shell(folder);
        assertThat(shell.lockstep(
                                "subgraph",
                                "--file",
                                "edges.txt",
                                "--from",
                                7,
                                "--out",
                                "--elements",
                                "vertices",
                                "--format",
                                "csv")
                        .succeeded()
                        .lines())
                .containsExactly("step,vertices", "0,[v[7]]", "1,[v[007]]");
        assertThat(shell.lockstep("query", "--file", "edges.txt", "g.V('007').call('lockstep.subgraph').count()")
                        .succeeded())
                .isEqualTo("2\n");
    }

    @Test
    void badCallsAreNamedAndLoseNoFile() throws IOException {
        Path kept = Files.writeString(folder.resolve("kept.html"), "earlier");
        assertThat(modern("--from", 1, "--explain", "dot").succeeded()).startsWith("digraph plan");
        assertThat(modern("--from", 1, "--steps", -1).failedWith(2)).contains("'steps'", "-1");
        assertThat(modern("--from", 1, "--output", "x.png").failedWith(2)).contains("x.png", ".html");
        assertThat(modern("--from", 1, 99).failedWith(1)).contains("'99'");
        assertThat(modern("--from", 1, "--out", "know").failedWith(1)).contains("'know'", "'knows'");
        assertThat(modern("--from", 1, "--max-elements", 3).failedWith(1)).contains("limit of 3 ", "--max-elements");
        assertThat(modern("--from", 1, "--caption", "nmae", "--output", kept).failedWith(1))
                .contains("'name'");
        assertThat(kept).hasContent("earlier");
    }

    @Test
    void theManualDescribesEachParameterAsItIsDeclared() throws IOException {
        assertThat(Files.readString(Shell.CHECKOUT.resolve("docs/subgraphs.md")))
                .contains(SubgraphParameters.SIGNATURE.parameters().stream()
                        .map(parameter -> "| `" + parameter.name() + "` | "
                                + parameter.describe().replace("*", "`*`") + " |")
                        .toList());
    }
}
