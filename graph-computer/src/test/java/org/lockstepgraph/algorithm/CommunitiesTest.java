package org.lockstepgraph.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lockstepgraph.algorithm.Trials.arrays;
import static org.lockstepgraph.algorithm.Trials.jgrapht;
import static org.lockstepgraph.algorithm.Trials.on;
import static org.lockstepgraph.algorithm.Trials.onAnyWorkers;
import static org.lockstepgraph.algorithm.Trials.partition;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.clustering.UndirectedModularityMeasurer;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.algorithm.EdgeList.Arc;
import org.lockstepgraph.algorithm.LabelPropagation.Labels;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.parallel.Job;

/** Louvain, Leiden and seeded label propagation. */
class CommunitiesTest {
    private static final int GROUPS = 50;
    private static final int MEMBERS = 60;

    static Stream<EdgeList> graphs() {
        return Trials.smallAndLarge();
    }

    private static Communities find(boolean leiden, double resolution, long seed, ArrayGraph graph, Job job) {
        return leiden
                ? new Leiden(resolution, 2, seed).run(graph, job)
                : new Louvain(resolution, 2, seed).run(graph, job);
    }

    /** Vertex v is in group v % GROUPS, and has so many edges of these weights into its group and anywhere. */
    private static EdgeList planted(int inside, double insideWeight, int anywhere) {
        var random = new SplittableRandom(5);
        int size = GROUPS * MEMBERS;
        return Trials.graph(
                "planted",
                size,
                size * (inside + anywhere),
                edge -> edge / size < inside
                        ? new Arc(edge % size, random.nextInt(MEMBERS) * GROUPS + edge % GROUPS, insideWeight)
                        : new Arc(edge % size, random.nextInt(size), 1));
    }

    private static void assertPlanted(int[] labels) {
        assertThat(partition(labels))
                .containsExactlyInAnyOrderElementsOf(partition(
                        IntStream.range(0, labels.length).map(v -> v % GROUPS).toArray()));
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void theModularityIsJGraphTsAndTheWorkersChangeNothing(EdgeList list) {
        for (boolean weighted : new boolean[] {false, true}) {
            ArrayGraph graph = arrays(list, weighted, Orientation.OUT);
            var measurer =
                    new UndirectedModularityMeasurer<>(jgrapht(list.as(Orientation.OUT, weighted), false, false));
            for (boolean leiden : new boolean[] {false, true}) {
                Communities found = onAnyWorkers(job -> find(leiden, 1, 3, graph, job));
                double expected = list.arcs().isEmpty() ? 0 : measurer.modularity(partition(found.communities()));
                assertThat(found.modularity())
                        .isCloseTo(expected, within(1e-12))
                        .isGreaterThan(-1e-12);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void leidensCommunitiesAreConnected(EdgeList list) {
        ArrayGraph graph = arrays(list, true, Orientation.OUT);
        for (double resolution : new double[] {0, 0.3, 1, 4}) {
            int[] found = on(2, job -> find(true, resolution, 1, graph, job)).communities();
            List<Arc> inside = list.arcs().stream()
                    .filter(arc -> found[arc.from()] == found[arc.to()])
                    .toList();
            assertThat(new ConnectivityInspector<>(jgrapht(new EdgeList("inside", list.size(), inside), false, true))
                            .connectedSets())
                    .hasSameSizeAs(partition(found));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void plantedCommunitiesAreRecovered(boolean leiden) {
        ArrayGraph byEdges = arrays(planted(8, 1, 4), false, Orientation.OUT);
        ArrayGraph byWeights = arrays(planted(5, 20, 15), true, Orientation.OUT);
        for (long seed : new long[] {0, 1, 2}) {
            assertPlanted(on(2, job -> find(leiden, 1, seed, byEdges, job)).communities());
            assertPlanted(on(2, job -> find(leiden, 1, seed, byWeights, job)).communities());
        }
    }

    /** Thirty triangles in a ring: modularity joins neighbouring ones, unless the resolution is raised. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theResolutionSetsTheSize(boolean leiden) {
        EdgeList ring = Trials.graph(
                "ring",
                90,
                120,
                e -> e < 90 ? new Arc(e, (e + 1) % 90, 1) : new Arc((e - 90) * 3, (e - 90) * 3 + 2, 1));
        ArrayGraph graph = arrays(ring, false, Orientation.OUT);
        assertThat(partition(on(1, job -> find(leiden, 0, 0, graph, job)).communities()))
                .hasSize(1);
        assertThat(partition(on(1, job -> find(leiden, 1, 0, graph, job)).communities()))
                .hasSizeBetween(8, 15);
        Communities triangles = on(1, job -> find(leiden, 6, 0, graph, job));
        assertThat(partition(triangles.communities())).hasSize(30);
        assertThat(triangles.modularity()).isCloseTo(0.75 - 6.0 / 30, within(1e-12));
        assertThat(partition(on(1, job -> find(leiden, 1e300, 0, graph, job)).communities()))
                .hasSize(90);
    }

    @Test
    void weightsOfAnySizeGiveTheSameCommunitiesOrAnError() {
        ArrayGraph graph = arrays(planted(8, 1, 4), false, Orientation.OUT);
        Function<Double, Communities> weighing =
                weight -> on(2, job -> find(true, 1, 0, graph.weightedBy((edge, from, to) -> weight, job), job));
        assertPlanted(weighing.apply(1e-300).communities());
        assertPlanted(weighing.apply(1e300).communities());
        assertThat(partition(weighing.apply(0.0).communities())).hasSize(graph.vertexCount());
        assertThatThrownBy(() -> weighing.apply(1e308)).hasMessageContaining("Scale them");
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void seededLabelsSettleWithTheHeaviestAtEachVertex(EdgeList list) {
        ArrayGraph graph = arrays(list, true, Orientation.OUT);
        Labels found = onAnyWorkers(job -> SeededLabelPropagation.run(graph, 1_000, 9, job));
        assertThat(found.converged()).isTrue();
        int[] labels = found.labels();
        for (List<Arc> row : list.as(Orientation.BOTH, true).rows()) {
            Map<Integer, Double> votes = new HashMap<>();
            row.stream()
                    .filter(arc -> arc.from() != arc.to() && arc.weight() > 0)
                    .forEach(arc -> votes.merge(labels[arc.to()], arc.weight(), Double::sum));
            if (!votes.isEmpty()) {
                assertThat(votes.get(labels[row.get(0).from()])).isEqualTo(Collections.max(votes.values()));
            }
        }
    }

    @Test
    void seededLabelsFollowTheWeights() {
        ArrayGraph graph = arrays(planted(20, 20, 30), true, Orientation.OUT);
        assertPlanted(
                on(2, job -> SeededLabelPropagation.run(graph, 100, 1, job)).labels());
    }
}
