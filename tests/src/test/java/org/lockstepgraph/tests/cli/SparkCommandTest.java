package org.lockstepgraph.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.tests.Requirements;
import org.lockstepgraph.tests.Shell;

/** How {@code --spark} fails. {@link ManualTest} has it succeed. */
class SparkCommandTest {
    private static final String WRITE = "g.addV().iterate(); g.tx().commit(); g.withComputer().V().count()";

    @TempDir
    Path folder;

    private Shell shell;

    static void requireJava17() {
        Requirements.require(Runtime.version().feature() == 17, "Java 17, the newest that Spark runs on");
    }

    @BeforeEach
    void createGraph() {
        shell = new Shell(folder);
        LockstepGraph.open(folder.resolve("graph")).close();
        // The first call builds, and says so on standard error.
        shell.lockstep("classpath", "--spark").succeeded();
    }

    @Test
    void anUnreachableMasterOrAnUnwritableLocationChangesNothing() throws IOException {
        requireJava17();
        String master;
        try (var reserved = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            master = "spark://127.0.0.1:" + reserved.getLocalPort();
        }
        Path images = Files.createDirectory(folder.resolve("images"));
        Files.createFile(folder.resolve("file"));

        assertThat(query("--spark", master, "--spark-location", "images").failedWith(1))
                .contains("Cannot reach the Spark master " + master);
        assertThat(query("--spark", "local", "--spark-location", "file/images").failedWith(1))
                .contains("Cannot write the graph's image at 'file/images'");
        assertThat(images).isEmptyDirectory();
        try (LockstepGraph graph = LockstepGraph.open(folder.resolve("graph"))) {
            assertThat(graph.vertices()).isExhausted();
        }
    }

    /** The JVM may be gone before the error is printed, but it must not be the wrong one. */
    @Test
    void aJobThatIsTerminatedBlamesNoMasterAndLeavesNoImage() throws IOException {
        requireJava17();
        Path images = Files.createDirectory(folder.resolve("images"));
        Shell.Result ended = shell.script("""
                ./lockstep query --sample modern --spark local --spark-location images \\
                  "g.withComputer().V().repeat(both()).until(has('none')).count()" &
                while kill -0 $! && [[ -z $(find images -name graph) ]]; do sleep 0.1; done
                sleep 2
                kill $!
                wait $!
                """);
        assertThat(ended.status()).as(ended.err()).isEqualTo(128 + 15);
        assertThat(ended.err()).isIn("", "lockstep: Spark has stopped, because this process was told to end.\n");
        assertThat(images).isEmptyDirectory();
    }

    @Test
    void wrongCalls() {
        requireJava17();
        assertThat(query("--spark", "locale", "--spark-conf", "spark.app.name=a")
                        .failedWith(2))
                .contains("spark://HOST:PORT, but is 'locale'");
        assertThat(query("--spark-location", "images", "--spark-conf", "spark.app.name=a")
                        .failedWith(2))
                .contains("go with --spark");
    }

    @Test
    void aNewerJavaIsRefused() {
        assumeTrue(Runtime.version().feature() > 17, "This test needs a Java that Spark cannot run on");
        Shell.Result refused = query("--spark", "local", "--spark-location", "images");
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err())
                .contains("Spark 3.3 cannot run on Java " + Runtime.version().feature());
    }

    @Test
    void sparkAndHadoopAreOffTheOrdinaryClassPath() {
        assertThat(shell.lockstep("classpath").succeeded().replace(Shell.CHECKOUT.toString(), ""))
                .doesNotContain("spark", "hadoop", "scala");
    }

    private Shell.Result query(String option, String value, String otherOption, String otherValue) {
        return shell.lockstep("query", "--db", "graph", option, value, otherOption, otherValue, WRITE);
    }
}
