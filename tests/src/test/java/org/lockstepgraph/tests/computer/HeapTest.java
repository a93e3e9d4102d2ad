package org.lockstepgraph.tests.computer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.tests.Shell;

/** Jobs in a JVM whose heap is too small for them. */
class HeapTest {
    @Test
    void pathsThatCannotFitAreRefusedWithTheFigures(@TempDir Path folder) throws IOException {
        // A chain of 40 diamonds has 2^40 shortest paths from end to end.
        try (Writer edges = Files.newBufferedWriter(folder.resolve("diamonds.txt"))) {
            for (int top = 0; top < 120; top += 3) {
                edges.write("%1$d %2$d\n%1$d %3$d\n%2$d %4$d\n%3$d %4$d\n".formatted(top, top + 1, top + 2, top + 3));
            }
        }
        String error = new Shell(folder)
                .script(
                        "JAVA_OPTS=-Xmx128m ./lockstep query --file diamonds.txt 'g.withComputer().V(0).shortestPath()'")
                .failedWith(1);
        assertThat(error).containsPattern("needs [0-9,]+ bytes of heap, but only [0-9,]+ are free");
    }
}
