package org.lockstepgraph.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.lockstepgraph.algorithm.Trials.arrays;
import static org.lockstepgraph.algorithm.Trials.jgrapht;
import static org.lockstepgraph.algorithm.Trials.on;
import static org.lockstepgraph.algorithm.Trials.onAnyWorkers;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.scoring.Coreness;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lockstepgraph.algorithm.EdgeList.Arc;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.analytics.VertexSubset;
import org.lockstepgraph.analytics.Weights;

/** Strong components, cores, trusses, forests and neighbourhoods, against JGraphT or their definitions. */
class StructureTest {
    static Stream<EdgeList> graphs() {
        return Trials.smallAndLarge();
    }

    /** The last has a hub whose row is too long to mark for the sake of a small one. */
    static Stream<EdgeList> trusses() {
        return Stream.concat(Trials.small(), Stream.of(Trials.skewed(1_500, 6_000)));
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void strongComponentsAreJGraphTs(EdgeList list) {
        for (Orientation orientation : Orientation.values()) {
            int[] expected = new int[list.size()];
            new KosarajuStrongConnectivityInspector<>(jgrapht(list.as(orientation, false), true, true))
                    .stronglyConnectedSets()
                    .forEach(component -> {
                        int least = Collections.min(component);
                        component.forEach(vertex -> expected[vertex] = least);
                    });
            ArrayGraph graph = arrays(list, false, orientation);
            assertArrayEquals(expected, onAnyWorkers(job -> StrongComponents.roots(graph, job)));
        }
    }

    /** A busier vertex at the far end keeps the parallel searches off the path, so the stacks take all of it. */
    @Test
    void aPathOrACycleOfAMillionVerticesNeedsNoRecursion() {
        int size = 1_000_000;
        for (boolean closed : new boolean[] {false, true}) {
            int[] sources = IntStream.range(0, size + 2)
                    .map(edge -> Math.min(edge, size))
                    .toArray();
            int[] targets = IntStream.range(0, size + 2)
                    .map(edge -> Math.min(edge + 1, size))
                    .toArray();
            targets[size - 1] = closed ? 0 : size - 1;
            int[] roots = on(2, job -> StrongComponents.roots(ArrayGraph.of(size + 1, sources, targets, job), job));
            assertArrayEquals(
                    IntStream.rangeClosed(0, size)
                            .map(v -> closed && v < size ? 0 : v)
                            .toArray(),
                    roots);
        }
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void coreNumbersAreJGraphTs(EdgeList list) {
        Map<Integer, Integer> expected = new Coreness<>(jgrapht(list, false, true)).getScores();
        ArrayGraph graph = arrays(list, false, Orientation.OUT);
        assertArrayEquals(
                IntStream.range(0, list.size()).map(expected::get).toArray(),
                onAnyWorkers(job -> CoreNumbers.of(graph, job)));
    }

    @ParameterizedTest
    @MethodSource("trusses")
    void anEdgeHasTheNumberOfTheLastTrussThatHoldsIt(EdgeList list) {
        ArrayGraph graph = arrays(list, false, Orientation.IN);
        List<Set<Integer>> truss = list.as(Orientation.BOTH, false).targets();
        int[] expected = new int[graph.edgeCount()];
        for (int k = 2; truss.stream().anyMatch(row -> !row.isEmpty()); k++) {
            shrinkToTruss(truss, k);
            for (int edge = 0; edge < expected.length; edge++) {
                expected[edge] = truss.get(graph.source(edge)).contains(graph.target(edge)) ? k : expected[edge];
            }
        }
        assertArrayEquals(expected, onAnyWorkers(job -> TrussNumbers.of(graph, job)));
    }

    private static void shrinkToTruss(List<Set<Integer>> rows, int k) {
        for (boolean shrunk = true; shrunk; ) {
            shrunk = false;
            for (int vertex = 0; vertex < rows.size(); vertex++) {
                Set<Integer> row = rows.get(vertex);
                for (int other : List.copyOf(row)) {
                    if (rows.get(other).stream().filter(row::contains).count() < k - 2) {
                        row.remove(other);
                        rows.get(other).remove(vertex);
                        shrunk = true;
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void theForestSpansAndWeighsWhatKruskalsDoes(EdgeList list) {
        for (boolean weighted : new boolean[] {false, true}) {
            ArrayGraph graph = arrays(list, weighted, Orientation.OUT);
            Weights weights = on(1, job -> graph.out().weights(job));
            int[] edges = onAnyWorkers(job -> SpanningForest.edges(graph, job));
            var forest = new EdgeList(
                    "forest",
                    list.size(),
                    Arrays.stream(edges)
                            .mapToObj(edge -> new Arc(graph.source(edge), graph.target(edge), weights.get(edge)))
                            .toList());
            var expected = new KruskalMinimumSpanningTree<>(jgrapht(list.as(Orientation.OUT, weighted), false, false))
                    .getSpanningTree();
            assertThat(edges).isSorted().hasSize(expected.getEdges().size());
            assertThat(forest.arcs().stream().mapToDouble(Arc::weight).sum()).isEqualTo(expected.getWeight());
            assertThat(new ConnectivityInspector<>(jgrapht(forest, false, false)).connectedSets())
                    .hasSize(list.size() - edges.length);
        }
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void aNeighbourhoodHoldsTheVerticesThatAreNearEnough(EdgeList list) {
        for (Orientation orientation : list.size() == 0 ? new Orientation[0] : Orientation.values()) {
            ArrayGraph graph = arrays(list, false, orientation);
            double[] fromFirst = list.as(orientation, false).distances(0);
            double[] fromMiddle = list.as(orientation, false).distances(list.size() / 2);
            var sources = VertexSubset.of(graph, 0, list.size() / 2);
            for (int k : new int[] {0, 1, 3, Integer.MAX_VALUE}) {
                int[] within = IntStream.range(0, list.size())
                        .mapToDouble(vertex -> Math.min(fromFirst[vertex], fromMiddle[vertex]))
                        .mapToInt(hops -> hops <= k ? (int) hops : -1)
                        .toArray();
                assertArrayEquals(within, onAnyWorkers(job -> Neighbourhood.within(graph, sources, k, job)));
                assertArrayEquals(
                        Arrays.stream(within).map(hops -> hops == k ? k : -1).toArray(),
                        on(2, job -> Neighbourhood.exactly(graph, sources, k, job)));
            }
        }
    }
}
