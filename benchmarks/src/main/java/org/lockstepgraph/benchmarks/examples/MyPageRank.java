package org.lockstepgraph.benchmarks.examples;

import org.lockstepgraph.algorithm.Inflow;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.DoubleArray;
import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Job;

public final class MyPageRank {
    private MyPageRank() {}

    public static double[] ranks(ArrayGraph graph, double damping, int rounds, Job job) {
        int n = graph.vertexCount();
        double[] ranks = DoubleArray.filled(n, 1.0 / n).array();
        double[] shares = new double[n];
        Inflow inflow = Inflow.of(graph, job);
        for (int round = 0; round < rounds; round++) {
            double passed = job.sum(Chunks.even(n), (from, to) -> {
                double sum = 0;
                for (int v = from; v < to; v++) {
                    int degree = graph.out().degree(v);
                    shares[v] = damping * ranks[v] / Math.max(1, degree);
                    sum += shares[v] * degree;
                }
                return sum;
            });
            inflow.sum(shares, ranks);
            double spread = (1 - passed) / n;
            job.forEach(n, (from, to) -> {
                for (int v = from; v < to; v++) {
                    ranks[v] += spread;
                }
            });
        }
        return ranks;
    }
}
