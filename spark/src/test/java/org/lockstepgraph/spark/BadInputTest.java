package org.lockstepgraph.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.LockstepGraph;

/** Each case ends with the graph as it was, and nothing at the location. */
@ExtendWith(OnSpark.class)
@Timeout(120)
class BadInputTest {
    @TempDir
    Path location;

    private LockstepGraph graph;
    private List<String> before;

    @BeforeEach
    void open() {
        graph = LockstepGraph.open();
        graph.addVertex("name", "a").addEdge("knows", graph.addVertex());
        graph.tx().commit();
        before = Multigraph.contents(graph);
    }

    @AfterEach
    void nothingHasChanged() {
        try (LockstepGraph closing = graph) {
            assertThat(Multigraph.contents(closing)).isEqualTo(before);
            assertThat(location).isEmptyDirectory();
        }
    }

    @Test
    void anUnreachableMaster() throws IOException {
        String master;
        try (ServerSocket reserved = listen()) {
            master = "spark://127.0.0.1:" + reserved.getLocalPort();
        }
        assertThatIllegalStateException()
                .isThrownBy(() -> SparkGraph.open(graph, master, Map.of(Settings.LOCATION, location.toString())))
                .withMessageStartingWith("Cannot reach the Spark master " + master + " (Connection refused");
    }

    /** Spark itself takes a minute to give up. */
    @Test
    void aMasterThatNeverAnswers() throws IOException {
        OnSpark.assumeStandalone();
        try (ServerSocket silent = listen()) {
            String master = "spark://127.0.0.1:" + silent.getLocalPort();
            assertThatIllegalStateException()
                    .isThrownBy(() -> SparkGraph.open(graph, master, Map.of(Settings.LOCATION, location.toString())))
                    .withMessageContaining(master)
                    .withMessageContaining("does not answer");
        }
    }

    @Test
    void aClusterWithNoRoom() {
        OnSpark.assumeStandalone();
        Map<String, String> settings = Map.of(
                Settings.LOCATION,
                location.toString(),
                Settings.TIMEOUT,
                "PT3S",
                "spark.executor.memory",
                "64g",
                "spark.scheduler.minRegisteredResourcesRatio",
                "0");
        assertThatIllegalStateException()
                .isThrownBy(() -> OnSpark.open(graph, settings))
                .withMessageContaining("gave no executor in 3 s");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "local[0]", "local[two]", "127.0.0.1:7077", "spark://", "spark://127.0.0.1", "yarn"})
    void aMalformedMaster(String master) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkGraph.open(graph, master))
                .withMessageContaining("must be local[N], local[*] or spark://HOST:PORT, but is '" + master + "'");
    }

    @Test
    void anUnwritableLocation(@TempDir Path other) throws IOException {
        String beneathAFile =
                Files.createFile(other.resolve("file")).resolve("images").toString();
        for (String place : List.of(beneathAFile, "nosuch:///images", "")) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> SparkGraph.open(graph, "local", Map.of(Settings.LOCATION, place)))
                    .withMessageStartingWith("Cannot write the graph's image at '" + place + "' (");
        }
    }

    @Test
    void aFileSystemThatNeverAnswers() throws IOException {
        try (ServerSocket silent = listen()) {
            Map<String, String> settings = Map.of(
                    Settings.LOCATION, "hdfs://127.0.0.1:" + silent.getLocalPort() + "/a", Settings.TIMEOUT, "PT2S");
            assertThatIllegalStateException()
                    .isThrownBy(() -> SparkGraph.open(graph, "local", settings))
                    .withMessageContaining("(no answer in 2 s)");
        }
    }

    /** Also shows that the location goes through Hadoop, with the user's settings for it. */
    @Test
    void aFileSystemThatFillsUp() throws IOException {
        Map<String, String> settings = Map.of(
                Settings.LOCATION,
                "full://" + location.toUri().getPath(),
                "spark.hadoop.fs.full.impl",
                FullFileSystem.class.getName());
        try (SparkGraph spark = SparkGraph.open(graph, "local", settings)) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> spark.traversal().withComputer().V().toList())
                    .withMessageContaining("Cannot write the graph's image at 'full:")
                    .withMessageContaining("(No space left on device)");
            try (Stream<Path> files = Files.walk(location)) {
                assertThat(files).noneMatch(Files::isRegularFile);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "lockstep.spark.locaton, x, Did you mean 'lockstep.spark.location'?",
        "lockstep.spark.timeout, 30, must be a time from PT1S to PT24H",
        "spark.serializer, x, cannot be changed"
    })
    void aBadSetting(String key, String value, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkGraph.open(graph, "local", Map.of(key, value)))
                .withMessageContaining(message);
    }

    @Test
    void aSettingThatSparkRefuses() {
        Map<String, String> settings = Map.of(Settings.LOCATION, location.toString(), "spark.executor.memory", "lots");
        assertThatIllegalStateException()
                .isThrownBy(() -> SparkGraph.open(graph, "local", settings))
                .withMessageStartingWith("Cannot start Spark with the master local: ")
                .withMessageContaining("lots");
    }

    private static ServerSocket listen() throws IOException {
        return new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    }
}
