package org.lockstepgraph.benchmarks.arcadedb;

import static org.lockstepgraph.benchmarks.measure.Dataset.EDGE_LABEL;
import static org.lockstepgraph.benchmarks.measure.Dataset.WEIGHT;

import com.arcadedb.graph.Vertex.DIRECTION;
import com.arcadedb.graph.olap.GraphAlgorithms;
import com.arcadedb.graph.olap.GraphAnalyticalView;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lockstepgraph.algorithm.LabelPropagation;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Dataset;
import org.lockstepgraph.benchmarks.measure.Digest;
import org.lockstepgraph.benchmarks.measure.Measurement;
import org.lockstepgraph.benchmarks.measure.Starts;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

/** ArcadeDB's algorithms on a view. */
final class Kernels {
    private final Bench bench;
    private final GraphAnalyticalView view;
    private final long[] ids;
    private final int[] nodeOfId;

    Kernels(Bench bench, GraphAnalyticalView view, long[] ids) {
        this.bench = bench;
        this.view = view;
        this.ids = ids;
        nodeOfId = new int[ids.length];
        for (int node = 0; node < ids.length; node++) {
            nodeOfId[(int) ids[node]] = node;
        }
    }

    Measurement pageRank() {
        return bench.timer()
                .time(() -> GraphAlgorithms.pageRank(view, 0.85, 20, EDGE_LABEL), ranks -> digest(v -> ranks[v]));
    }

    Measurement components() {
        return bench.timer()
                .time(
                        () -> GraphAlgorithms.connectedComponents(view, EDGE_LABEL),
                        roots -> Digest.ofPartition(roots, v -> ids[v]));
    }

    Measurement bfs() {
        return searches(
                source -> GraphAlgorithms.shortestPathAll(view, source, DIRECTION.OUT, EDGE_LABEL),
                hops -> digest(v -> hops[v]));
    }

    Measurement distances() {
        return searches(
                source -> GraphAlgorithms.dijkstraSingleSource(view, source, WEIGHT, DIRECTION.OUT, EDGE_LABEL),
                distances -> digest(v -> Double.isFinite(distances[v]) ? distances[v] : -1));
    }

    /**
     * ArcadeDB settles a tie by its own numbering of the vertices, not by id. So its labels must equal Lockstep's on the
     * graph in that numbering, and they then stand for Lockstep's on the graph as it is.
     */
    Measurement labels() {
        int[] expected = lockstepLabels(id -> nodeOfId[id]);
        int[] byId = lockstepLabels(id -> id);
        return bench.timer().time(() -> GraphAlgorithms.labelPropagation(view, 10, EDGE_LABEL), labels -> {
            if (!Arrays.equals(labels, expected)) {
                throw new IllegalStateException("The labels differ at node " + Arrays.mismatch(labels, expected));
            }
            return Digest.ofVertices(byId.length, id -> id, id -> byId[id]);
        });
    }

    Measurement clustering() {
        return bench.timer()
                .time(() -> GraphAlgorithms.localClusteringCoefficient(view, EDGE_LABEL), lcc -> digest(v -> lcc[v]));
    }

    Measurement paths() {
        int[] ends = starts(2 * Starts.PAIRS);
        int pairs = ends.length / 2;
        return bench.timer()
                .time(
                        () -> IntStream.range(0, pairs)
                                .map(i -> GraphAlgorithms.shortestPath(
                                        view, ends[i], ends[pairs + i], DIRECTION.OUT, EDGE_LABEL))
                                .toArray(),
                        hops -> Digest.ofVertices(pairs, i -> i, i -> hops[i]))
                .per(pairs);
    }

    Measurement walks(int hops) {
        int[] sources = starts(Starts.ofWalks(bench, hops));
        boolean byRounds = Starts.walksByRounds(bench, hops);
        return bench.timer()
                .time(
                        () -> Arrays.stream(sources)
                                .mapToLong(source -> byRounds ? walksByRounds(source, hops) : walksFrom(source, hops))
                                .sum(),
                        Digest::of)
                .per(sources.length);
    }

    private long walksFrom(int node, int hops) {
        long walks = 0;
        for (int neighbour : view.getVertices(node, DIRECTION.OUT, EDGE_LABEL)) {
            walks += hops == 2 ? degree(neighbour) : walksFrom(neighbour, hops - 1);
        }
        return walks;
    }

    private long walksByRounds(int source, int hops) {
        long[] walks = new long[ids.length];
        Arrays.setAll(walks, this::degree);
        for (int length = 2; length <= hops; length++) {
            long[] shorter = walks;
            walks = new long[shorter.length];
            Arrays.parallelSetAll(walks, node -> {
                long sum = 0;
                for (int neighbour : view.getVertices(node, DIRECTION.OUT, EDGE_LABEL)) {
                    sum += shorter[neighbour];
                }
                return sum;
            });
        }
        return walks[source];
    }

    private long degree(int node) {
        return view.countEdges(node, DIRECTION.OUT, EDGE_LABEL);
    }

    private int[] starts(int count) {
        return Arrays.stream(Starts.ids(bench, count, id -> (int) degree(nodeOfId[id])))
                .map(id -> nodeOfId[id])
                .toArray();
    }

    private <T> Measurement searches(IntFunction<T> search, ToDoubleFunction<T> digest) {
        int[] sources = starts(Starts.SEARCHES);
        return bench.timer()
                .time(
                        () -> Arrays.stream(sources).mapToObj(search).toList(),
                        all -> all.stream().mapToDouble(digest).sum())
                .per(sources.length);
    }

    private double digest(IntToDoubleFunction values) {
        return Digest.ofVertices(ids.length, v -> ids[v], values);
    }

    private int[] lockstepLabels(IntUnaryOperator numberOfId) {
        Dataset data = bench.generate();
        int[] sources = new int[data.edgeCount()];
        int[] targets = new int[data.edgeCount()];
        Arrays.setAll(sources, edge -> numberOfId.applyAsInt(data.source(edge)));
        Arrays.setAll(targets, edge -> numberOfId.applyAsInt(data.target(edge)));
        try (var pool = new WorkerPool();
                Job job = pool.start("check")) {
            return LabelPropagation.run(ArrayGraph.of(ids.length, sources, targets, job), 10, job)
                    .labels();
        }
    }
}
