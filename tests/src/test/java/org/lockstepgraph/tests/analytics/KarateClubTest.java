package org.lockstepgraph.tests.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.lockstepgraph.Analytics;
import org.lockstepgraph.algorithm.Betweenness;
import org.lockstepgraph.algorithm.Closeness;
import org.lockstepgraph.algorithm.CoreNumbers;
import org.lockstepgraph.algorithm.Hits;
import org.lockstepgraph.algorithm.Leiden;
import org.lockstepgraph.algorithm.Louvain;
import org.lockstepgraph.algorithm.Similarity;
import org.lockstepgraph.algorithm.TrussNumbers;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.io.GraphFiles;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.tests.Requirements;

/** Zachary's karate club, read from its Matrix Market file. The scores are those that NetworkX 3.6.1 gives. */
class KarateClubTest {
    private static void withClub(BiConsumer<ArrayGraph, Job> check) {
        var files = GraphFiles.of(Requirements.publicData("mtx").resolve("karate.mtx"));
        try (var pool = new WorkerPool();
                Job job = pool.start("test")) {
            check.accept(Analytics.read(files, job).oriented(Orientation.BOTH, job), job);
        }
    }

    /** The greatest that any communities have is 0.4198. */
    @Test
    void everySeedReachesAModularityOf041() {
        withClub((club, job) -> LongStream.range(0, 100).forEach(seed -> {
            assertThat(new Louvain(1, 1, seed).run(club, job).modularity()).isBetween(0.41, 0.42);
            assertThat(new Leiden(1, 1, seed).run(club, job).modularity()).isBetween(0.41, 0.42);
        }));
    }

    @Test
    void theInstructorHasNetworkXsScores() {
        withClub((club, job) -> {
            int instructor = club.vertex(1);
            int[] president = {club.vertex(34)};
            double[] scores = {
                new Betweenness(true).exact(club, job)[instructor],
                new Betweenness(false).exact(club, job)[instructor],
                new Closeness(false).exact(club, job)[instructor],
                new Closeness(true).exact(club, job)[instructor],
                new Hits(1000, 1e-12).run(club, job).authorities()[instructor],
                CoreNumbers.of(club, job)[instructor],
                Arrays.stream(TrussNumbers.of(club, job)).max().orElseThrow(),
                Similarity.JACCARD.ofPairs(club, new int[] {instructor}, president, job)[0]
            };
            assertArrayEquals(
                    new double[] {
                        0.4376352814, 231.0714285714, 0.5689655172, 23.1666666667, 0.0714127288, 4, 5, 0.1379310345
                    },
                    scores,
                    1e-8);
        });
    }
}
