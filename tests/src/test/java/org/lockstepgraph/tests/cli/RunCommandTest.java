package org.lockstepgraph.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.tests.Shell;

/** {@code lockstep run} and {@code lockstep algorithms}, beyond what the manual's examples show. */
class RunCommandTest {
    private static final String EDGES = "a b 2\nb c 0.5\n=d a 1\n";

    @TempDir
    Path folder;

    private Shell.Result lockstep(String arguments) {
        return new Shell(folder).lockstep((Object[]) arguments.split(" "));
    }

    @BeforeEach
    void writeEdges() throws IOException {
        Files.writeString(folder.resolve("e.txt"), EDGES);
    }

    @Test
    void eachFormatMarksWhatIsNotReached() {
        assertThat(lockstep("run sssp --file e.txt -p source=a --output out.csv")
                        .succeeded())
                .isEmpty();
        assertThat(folder.resolve("out.csv")).hasContent("id,value\na,0.0\nb,2.0\nc,2.5\n'=d,\n");
        assertThat(lockstep("run bfs --file e.txt -p source=b --format graphalytics")
                        .succeeded())
                .isEqualTo("a 9223372036854775807\nb 0\nc 1\n=d 9223372036854775807\n");
        assertThat(lockstep("run bfs --file e.txt -p source=c --format json").succeeded())
                .startsWith("{\"id\":\"a\",\"value\":null}\n");
    }

    @Test
    void filesHaveTheAlgorithmsInGremlinToo() {
        assertThat(lockstep("query --file e.txt g.call('lockstep.pageRank',[top:1]).select('vertex').id()")
                        .succeeded())
                .isEqualTo("c\n");
    }

    @Test
    void helpComesFromTheDeclarations() {
        assertThat(lockstep("algorithms").succeeded()).contains("labelPropagation", "damping", "edgeLabels");
        assertThat(lockstep("run shortestPath --help").succeeded()).contains("--top", "The vertex to reach.");
    }

    @Test
    void aWrongCallIsRefusedBeforeAnythingIsRead() {
        assertThat(lockstep("run pagernk --db none").failedWith(2)).contains("Did you mean 'pageRank'?");
        assertThat(lockstep("run pageRank --db none -p damping=2").failedWith(2))
                .contains("from 0 to 1, but is '2'");
        assertThat(lockstep("run bfs --db none -p source").failedWith(2)).contains("NAME=VALUE");
        assertThat(lockstep("run wcc --file e.txt --write c").failedWith(2)).contains("needs a database");
        assertThat(lockstep("run wcc --file e.txt --output ./e.txt").failedWith(2))
                .contains("is an input");
        assertThat(lockstep("run wcc --file e.txt --procedures none.jar").failedWith(2))
                .contains("none.jar does not exist");
        assertThat(folder.resolve("e.txt")).hasContent(EDGES);
        assertThat(folder.resolve("none")).doesNotExist();
    }

    @Test
    void aFailedRunLeavesItsOutputAlone() throws IOException {
        Files.writeString(folder.resolve("out.csv"), "earlier");
        assertThat(lockstep("run bfs --file e.txt -p source=z --output out.csv").failedWith(1))
                .contains("'z'");
        assertThat(folder.resolve("out.csv")).hasContent("earlier");
    }
}
