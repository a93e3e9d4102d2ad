package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.DoubleArray;
import org.lockstepgraph.analytics.Edges;
import org.lockstepgraph.analytics.IntArray;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.analytics.Weights;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.parallel.Job;

/**
 * A minimum spanning forest, whatever the direction of the edges, by Borůvka's rounds (1926).
 *
 * <p>In each round every tree finds the lightest edge that leaves it, and is joined along it, which at least halves the
 * trees that can still grow. Of equal weights the edge with the least number is the lighter, so there is one answer for
 * any number of workers. Twenty-nine bytes a vertex.
 */
public final class SpanningForest {
    private static final String USUAL_KEY = "weight";
    private static final Parameter<String> WEIGHT = Parameter.optional(
            "weight",
            ValueType.TEXT,
            "The edge property that holds weights; without it, weight if the graph has that, or else all are 1.");

    static final Procedure PROCEDURE = new BuiltIn(
            Signature.of("spanningForest", "The edges of least total weight that keep each component joined.", WEIGHT),
            size -> 41 * size.vertices() + 8 * size.edges(),
            SpanningForest::call);

    private static final int NONE = -1;

    private final ArrayGraph graph;
    private final Weights weights;

    /** A union-find, in which every vertex points at its root while edges are offered. */
    private final int[] trees;

    /** By root, the lightest edge on offer. */
    private final IntArray lightest;

    /** By root, the least weight on offer. It turns most edges away without a look at the edge that holds it. */
    private final DoubleArray least;

    /** Whether all of a vertex's out-edges stay within its tree. */
    private final boolean[] enclosed;

    private final IntArrayList chosen;

    private SpanningForest(ArrayGraph stored, Job job) {
        graph = stored;
        weights = stored.out().weights(job);
        trees = IntStream.range(0, stored.vertexCount()).toArray();
        lightest = IntArray.filled(trees.length, NONE);
        least = DoubleArray.filled(trees.length, Double.POSITIVE_INFINITY);
        enclosed = new boolean[trees.length];
        chosen = new IntArrayList(trees.length);
    }

    /** The numbers of the forest's edges, ascending. */
    public static int[] edges(ArrayGraph graph, Job job) {
        job.requireMemory(29L * graph.vertexCount());
        job.stage("spanning forest", graph.vertexCount());
        var forest = new SpanningForest(graph.oriented(Orientation.OUT, job), job);
        do {
            job.forEach(forest.graph.out().chunks(), forest::offerEdgesOf);
        } while (forest.join(job));
        int[] edges = forest.chosen.toIntArray();
        IntArrays.radixSort(edges);
        return edges;
    }

    private static Result call(ArrayGraph graph, Arguments arguments, Job job) {
        ArrayGraph weighted = arguments
                .find(WEIGHT)
                .or(() -> Optional.of(USUAL_KEY).filter(key -> anyEdgeHas(key, graph)))
                .map(key -> graph.weightedBy(key, job))
                .orElse(graph);
        int[] edges = edges(weighted, job);
        double[] values = Arrays.stream(edges)
                .mapToDouble(weighted.out().weights(job)::get)
                .toArray();
        return Result.ofEdges(edges, values)
                .withFact("trees", (long) graph.vertexCount() - edges.length)
                .withFact("totalWeight", Arrays.stream(values).sum());
    }

    /** A graph that was cut down to some labels still knows the keys of the edges that it left out. */
    private static boolean anyEdgeHas(String key, ArrayGraph graph) {
        return graph.hasEdgeProperty(key)
                && IntStream.range(0, graph.edgeCount()).anyMatch(graph.edgeProperty(key)::has);
    }

    private void offerEdgesOf(int from, int to) {
        Edges out = graph.out();
        for (int vertex = from; vertex < to; vertex++) {
            if (!enclosed[vertex]) {
                boolean leaves = false;
                for (int edge = out.begin(vertex), end = out.end(vertex); edge < end; edge++) {
                    int other = trees[out.neighbour(edge)];
                    if (other != trees[vertex]) {
                        leaves = true;
                        offer(trees[vertex], edge);
                        offer(other, edge);
                    }
                }
                enclosed[vertex] = !leaves;
            }
        }
    }

    private void offer(int tree, int edge) {
        double weight = weights.get(edge);
        if (weight > least.get(tree)) {
            return;
        }
        least.min(tree, weight);
        int held;
        do {
            held = lightest.get(tree);
        } while ((held == NONE || weight < weights.get(held) || (weight == weights.get(held) && edge < held))
                && !lightest.compareAndSet(tree, held, edge));
    }

    /** Returns whether any two trees were joined. */
    private boolean join(Job job) {
        int before = chosen.size();
        for (int tree = 0; tree < trees.length; tree++) {
            int edge = lightest.get(tree);
            if (edge != NONE) {
                job.checkCancelled();
                int one = root(graph.source(edge));
                int other = root(graph.target(edge));
                if (one != other) {
                    trees[Math.max(one, other)] = Math.min(one, other);
                    chosen.add(edge);
                }
            }
        }
        // A parent precedes its child, so one pass reaches the roots.
        Arrays.setAll(trees, vertex -> trees[trees[vertex]]);
        lightest.fill(NONE);
        least.fill(Double.POSITIVE_INFINITY);
        job.advance(chosen.size() - before);
        return chosen.size() > before;
    }

    private int root(int vertex) {
        int at = vertex;
        while (trees[at] != at) {
            trees[at] = trees[trees[at]];
            at = trees[at];
        }
        return at;
    }
}
