package org.lockstepgraph.tests.durability;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lockstepgraph.tests.Requirements;
import org.lockstepgraph.tests.durability.Writer.Way;

/** The property {@code lockstep.kills} says how many processes to kill. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CrashTest {
    /** Each graph is killed again after it has recovered. */
    private static final int KILLS_A_GRAPH = 2;

    @TempDir
    Path folder;

    static IntStream graphs() {
        return IntStream.range(0, Integer.getInteger("lockstep.kills", 6) / KILLS_A_GRAPH);
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void aKillLosesNoAcknowledgedBatchAndLeavesNoneInPart(int seed) throws Exception {
        var random = new Random(seed);
        Way way = List.of(Way.values()).get(seed % 2);
        Path graph = folder.resolve("graph");
        long stored = 0;
        for (int kill = 0; kill < KILLS_A_GRAPH; kill++) {
            Process child = Writer.start(List.of(), graph, way, seed % 4 < 2 ? "sync" : "async", 0);
            long acknowledged = stored;
            try (BufferedReader output = child.inputReader(StandardCharsets.UTF_8)) {
                assertThat(output.readLine()).isEqualTo(Writer.READY);
                assertThat(output.readLine()).isEqualTo(Long.toString(acknowledged++));
                Thread.sleep(random.nextInt(200));
                assertThat(child.isAlive()).isTrue();
                // The handle sends SIGKILL and, unlike the process, leaves the output to be read.
                child.toHandle().destroyForcibly();
                child.waitFor();
                acknowledged += output.lines().count();
            } finally {
                child.destroyForcibly();
            }
            stored = Writer.verify(graph, way);
            assertThat(stored).isBetween(acknowledged, acknowledged + 1);
            assertThat(graph.resolve("store/load")).doesNotExist();
        }
    }

    /** A limit on the size of a file makes the system refuse a write part way, as a full disk does. */
    @ParameterizedTest
    @CsvSource({"COMMIT, 1000000", "LOAD, 10000000"})
    void aWriteThatFailsGivesAnErrorAndLosesNothingEarlier(Way way, int growth) throws IOException {
        Requirements.require(Files.isExecutable(Path.of("/bin/bash")), "bash");
        Path graph = folder.resolve("graph");
        List<String> limited = List.of("/bin/bash", "-c", "ulimit -f 24000 && exec \"$@\"", "bash");
        Process child = Writer.start(limited, graph, way, "sync", growth);
        List<String> lines;
        try (BufferedReader output = child.inputReader(StandardCharsets.UTF_8)) {
            lines = output.lines().limit(30).toList();
        } finally {
            child.destroyForcibly().onExit().join();
        }

        assertThat(lines).last().asString().startsWith(Writer.FAILED).contains("could not be read or written");
        assertThat(Writer.verify(graph, way)).isGreaterThan(1).isEqualTo(lines.size() - 2);
    }
}
