package org.lockstepgraph.algorithm;

import java.util.Arrays;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Adjacency;
import org.lockstepgraph.snapshot.Csr;

/**
 * PageRank by synchronous rounds (Page et al., 1999), in doubles.
 *
 * <p>Each vertex passes the damped part of its rank along its out-edges, parallel edges and loops included. The rest,
 * and all of a sink's, is spread evenly, so the total stays what it was. It stops after {@code maxRounds}, or once a
 * round has moved less than {@code tolerance} in all. Twenty-four bytes a vertex, and {@link EdgeTiles}, which the
 * graph keeps for the next run.
 */
public record PageRank(double damping, int maxRounds, double tolerance) {
    /** The ranks, and the sum of the absolute changes in the last round. */
    public record Result(double[] ranks, int rounds, double change) {}

    /** Ranks that sum to 1. */
    public Result run(Adjacency graph, Job job) {
        job.requireMemory(24L * graph.vertexCount());
        double[] ranks = new double[graph.vertexCount()];
        Arrays.fill(ranks, 1.0 / ranks.length);
        return run(graph, ranks, 1, job);
    }

    /** Starts from the given ranks, and overwrites them. */
    public Result run(Adjacency graph, double[] ranks, Job job) {
        return run(graph, ranks, Arrays.stream(ranks).sum(), job);
    }

    private Result run(Adjacency graph, double[] ranks, double total, Job job) {
        job.requireMemory(16L * ranks.length);
        job.stage("PageRank", maxRounds);
        var rounds = new Rounds(graph.out(), EdgeTiles.of(graph, job), ranks, damping, job);
        int round = 0;
        double change = Double.POSITIVE_INFINITY;
        while (round < maxRounds && change >= tolerance) {
            change = rounds.next(total);
            round++;
            job.advance(1);
        }
        return new Result(ranks, round, change);
    }

    private static final class Rounds {
        private final Csr out;
        private final EdgeTiles tiles;
        private final double[] ranks;
        private final double damping;
        private final Job job;
        private final double[][] sumsByWorker;
        private final double[] changeByBlock;
        private final double[] passedByBlock;

        /** What each vertex passes along each of its edges: in this round, and in the next. */
        private double[] shares;

        private double[] nextShares;

        Rounds(Csr out, EdgeTiles tiles, double[] ranks, double damping, Job job) {
            this.out = out;
            this.tiles = tiles;
            this.ranks = ranks;
            this.damping = damping;
            this.job = job;
            sumsByWorker = new double[job.workers()][];
            changeByBlock = new double[tiles.blocks()];
            passedByBlock = new double[tiles.blocks()];
            shares = new double[ranks.length];
            nextShares = new double[ranks.length];
            job.forEachTask(tiles.blocks(), (worker, block) -> share(block));
        }

        double next(double total) {
            double[] read = nextShares;
            nextShares = shares;
            shares = read;
            double even = Math.max(0, total - sum(passedByBlock)) / ranks.length;
            job.forEachTask(tiles.blocks(), (worker, block) -> {
                if (sumsByWorker[worker] == null) {
                    sumsByWorker[worker] = new double[EdgeTiles.MAX_BLOCK];
                }
                tiles.sum(block, shares, sumsByWorker[worker]);
                update(block, sumsByWorker[worker], even);
                share(block);
            });
            return sum(changeByBlock);
        }

        private void update(int block, double[] sums, double even) {
            double change = 0;
            for (int from = tiles.from(block), to = tiles.to(block), vertex = from; vertex < to; vertex++) {
                double rank = sums[vertex - from] + even;
                change += Math.abs(rank - ranks[vertex]);
                ranks[vertex] = rank;
            }
            changeByBlock[block] = change;
        }

        private void share(int block) {
            double passed = 0;
            for (int vertex = tiles.from(block), to = tiles.to(block); vertex < to; vertex++) {
                int degree = out.degree(vertex);
                // Without a branch, which a graph with many sinks would mispredict. A sink's share is never read.
                int isSink = (degree - 1) >>> 31;
                passed += (1 - isSink) * ranks[vertex];
                nextShares[vertex] = damping * ranks[vertex] / (degree + isSink);
            }
            passedByBlock[block] = damping * passed;
        }

        private static double sum(double[] parts) {
            return Arrays.stream(parts).sum();
        }
    }
}
