package org.lockstepgraph.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.algorithm.BreadthFirst;
import org.lockstepgraph.algorithm.PageRank;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.benchmarks.examples.MyBfs;
import org.lockstepgraph.benchmarks.examples.MyPageRank;
import org.lockstepgraph.benchmarks.measure.Dataset;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

/** The examples that are timed are those of the manual, and are right. */
class ExamplesTest {
    @ParameterizedTest
    @ValueSource(strings = {"MyBfs", "MyPageRank"})
    void theManualShowsTheSource(String name) throws IOException {
        String source =
                Files.readString(Path.of("src/main/java/org/lockstepgraph/benchmarks/examples", name + ".java"));
        assertThat(source.lines().count()).isLessThan(40);
        assertThat(Files.readString(Path.of("../docs/analytics.md")))
                .contains(source.substring(source.indexOf("import")));
    }

    @Test
    void theyAgreeWithOurs() {
        var data = new Dataset(Shape.K, 0.01);
        int[] sources = IntStream.range(0, data.edgeCount()).map(data::source).toArray();
        int[] targets = IntStream.range(0, data.edgeCount()).map(data::target).toArray();
        try (var pool = new WorkerPool(3);
                Job job = pool.start("examples")) {
            ArrayGraph graph = ArrayGraph.of(data.vertexCount(), sources, targets, job);
            assertArrayEquals(BreadthFirst.depths(graph, sources[0], job), MyBfs.depths(graph, sources[0], job));
            assertArrayEquals(
                    new PageRank(0.85, 20, 0).run(graph, job).ranks(), MyPageRank.ranks(graph, 0.85, 20, job), 1e-12);
        }
    }
}
