package org.lockstepgraph.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.lockstepgraph.algorithm.Trials.arrays;
import static org.lockstepgraph.algorithm.Trials.on;
import static org.lockstepgraph.algorithm.Trials.onAnyWorkers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lockstepgraph.algorithm.EdgeList.Arc;
import org.lockstepgraph.algorithm.Similarity.Pairs;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.analytics.VertexSubset;

/** Jaccard and common neighbours, against sets that are compared pair by pair. */
class SimilarityTest {
    /** The last has more hubs than are kept apart. */
    static Stream<EdgeList> graphs() {
        var random = new SplittableRandom(3);
        return Stream.concat(
                Trials.small(),
                Stream.of(
                        Trials.star(3_000),
                        Trials.skewed(4_000, 40_000),
                        Trials.graph(
                                "five hubs",
                                4_000,
                                9_000,
                                e -> new Arc(random.nextInt(4_000), random.nextInt(e < 8_000 ? 5 : 4_000), 1)),
                        Trials.graph(
                                "many hubs",
                                3_000,
                                105_000,
                                e -> new Arc(random.nextInt(3_000), random.nextInt(70), 1))));
    }

    private static double score(Similarity metric, Set<Integer> one, Set<Integer> other) {
        double common = (double) other.stream().filter(one::contains).count();
        return metric == Similarity.COMMON ? common : common / Math.max(1, one.size() + other.size() - common);
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void pairsAndListsFollowTheDefinition(EdgeList list) {
        int[] all = IntStream.range(0, list.size()).toArray();
        int[] some =
                Arrays.stream(all).filter(v -> v % (1 + list.size() / 6) == 0).toArray();
        for (Orientation orientation : Orientation.values()) {
            ArrayGraph graph = arrays(list, false, orientation);
            List<Set<Integer>> rows = list.as(orientation, false).targets();
            for (Similarity metric : Similarity.values()) {
                List<String> expected = new ArrayList<>();
                for (int vertex : some) {
                    double[] scores = rows.stream()
                            .mapToDouble(row -> score(metric, rows.get(vertex), row))
                            .toArray();
                    int[] same = Arrays.stream(all).map(unused -> vertex).toArray();
                    assertArrayEquals(scores, on(2, job -> metric.ofPairs(graph, same, all, job)));
                    Arrays.stream(all)
                            .filter(other -> other != vertex && scores[other] > 0)
                            .boxed()
                            .sorted(Comparator.<Integer>comparingDouble(other -> -scores[other])
                                    .thenComparingInt(other -> rows.get(other).size()))
                            .limit(5)
                            .forEachOrdered(other -> expected.add(vertex + " " + other + " " + scores[other]));
                }
                Pairs found = onAnyWorkers(job -> metric.nearest(graph, VertexSubset.of(graph, some), 5, job));
                assertThat(IntStream.range(0, found.scores().length)
                                .mapToObj(i -> found.vertices()[i] + " " + found.others()[i] + " " + found.scores()[i])
                                .toList())
                        .isEqualTo(expected);
            }
        }
    }

    /** Every two leaves are alike, so a visit to each pair would take an hour. */
    @Test
    @Timeout(120)
    void aLargeStarIsNotReadPairByPair() {
        int size = 1_000_000;
        Pairs found = on(2, job -> {
            ArrayGraph star = ArrayGraph.of(
                    size, new int[size - 1], IntStream.range(1, size).toArray(), job);
            return Similarity.JACCARD.nearest(star.oriented(Orientation.BOTH, job), star.vertices(), 2, job);
        });
        assertThat(found.others()).hasSize(2 * (size - 1)).startsWith(2, 3, 1, 3, 1, 2, 1, 2);
        assertThat(Arrays.stream(found.scores()).distinct()).containsExactly(1.0);
    }

    @Test
    void aListIsNoLongerThanTheGraph() {
        ArrayGraph star = arrays(Trials.star(4), false, Orientation.BOTH);
        assertThat(on(1, job -> Similarity.COMMON.nearest(star, star.vertices(), Integer.MAX_VALUE, job))
                        .others())
                .containsExactly(2, 3, 1, 3, 1, 2);
    }
}
