package org.lockstepgraph.benchmarks.measure;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The work of an {@code algo} row, and its graph. That is U or K at a share of the run's scale, at which the slower peer
 * takes seconds, and without loops or a second edge between two vertices, on which the engines' definitions differ.
 */
public enum Task {
    STRONG_COMPONENTS(4),
    CORES(4),
    TRUSSES(32),
    FOREST(4),
    THREE_HOPS(4),
    BETWEENNESS(512),
    WEIGHTED_BETWEENNESS(512),
    CLOSENESS(256),
    HARMONIC(256),
    HITS(1),
    LOUVAIN(256),
    LEIDEN(4),
    SEEDED_LABELS(16),
    JACCARD_LISTS(128),
    JACCARD_WITH_ALL(4),
    COMMON_WITH_ALL(4),
    JACCARD_PAIRS(16),
    COMMON_PAIRS(16);

    public static final int ROUNDS = 20;
    public static final int LIST_LENGTH = 10;

    private static final int LEAST_VERTICES = 256;
    private static final int PLANTED_SIZE = 100;
    private static final double SHARE_INSIDE = 0.75;

    private final int divisor;

    Task(int divisor) {
        this.divisor = divisor;
    }

    /** Names the graph among those of one shape and scale. */
    public String graphName() {
        return "simple-" + divisor;
    }

    /** With no shape, a graph with planted communities: U, with three quarters of the edges kept within groups of 100. */
    public Dataset graph(Bench bench) {
        Shape shape = bench.shape() == Shape.NONE ? Shape.U : bench.shape();
        double least = (double) LEAST_VERTICES / Dataset.vertexCount(shape, 1);
        var whole = new Dataset(shape, Math.max(least, bench.scale() / divisor));
        int[] groups = plantedGroups(whole.vertexCount());
        int[] members = Dataset.shuffled(whole.vertexCount());
        var random = new SplittableRandom(0);
        var sources = new IntArrayList();
        var targets = new IntArrayList();
        var weights = new DoubleArrayList();
        var joined = new LongOpenHashSet(whole.edgeCount());
        for (int edge = 0; edge < whole.edgeCount(); edge++) {
            int source = whole.source(edge);
            int target = whole.target(edge);
            if (bench.shape() == Shape.NONE && random.nextDouble() < SHARE_INSIDE) {
                int first = groups[source] * PLANTED_SIZE;
                target = members[random.nextInt(first, Math.min(members.length, first + PLANTED_SIZE))];
            }
            if (source != target && joined.add((long) Math.min(source, target) << 32 | Math.max(source, target))) {
                sources.add(source);
                targets.add(target);
                weights.add(whole.weight(edge));
            }
        }
        return new Dataset(whole.vertexCount(), sources.toIntArray(), targets.toIntArray(), weights.toDoubleArray());
    }

    /** The ids at which the rows that need a source start. */
    public static int[] starts(Dataset data) {
        return IntStream.range(0, Starts.SEARCHES)
                .map(i -> data.source(i * (data.edgeCount() / Starts.SEARCHES)))
                .toArray();
    }

    /** The digest of a value for each id. */
    public static double digest(Dataset data, IntToDoubleFunction byId) {
        return Digest.ofVertices(data.vertexCount(), id -> id, byId);
    }

    /**
     * The answer for communities, of which no two methods find the same: the modularity of the planted ones. That of the
     * side's own goes to its log. Only Lockstep is held to it, and must come within a fiftieth.
     */
    public double judge(Dataset data, int[] communities, boolean isLockstep) {
        double planted = modularity(data, plantedGroups(data.vertexCount()));
        double found = modularity(data, communities);
        String report = this + ": a modularity of " + found + ", where the planted communities have " + planted;
        System.err.println(report);
        if (isLockstep && found < 0.98 * planted) {
            throw new IllegalStateException(report);
        }
        return planted;
    }

    private static int[] plantedGroups(int vertexCount) {
        int[] members = Dataset.shuffled(vertexCount);
        int[] groups = new int[vertexCount];
        for (int place = 0; place < vertexCount; place++) {
            groups[members[place]] = place / PLANTED_SIZE;
        }
        return groups;
    }

    private static double modularity(Dataset data, int[] communities) {
        double[] shares = new double[data.vertexCount()];
        double inside = 0;
        for (int edge = 0; edge < data.edgeCount(); edge++) {
            int one = communities[data.source(edge)];
            int other = communities[data.target(edge)];
            inside += one == other ? 1 : 0;
            shares[one] += 0.5 / data.edgeCount();
            shares[other] += 0.5 / data.edgeCount();
        }
        return inside / data.edgeCount()
                - Arrays.stream(shares).map(share -> share * share).sum();
    }
}
