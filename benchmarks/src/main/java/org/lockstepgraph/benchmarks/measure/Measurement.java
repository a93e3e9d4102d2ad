package org.lockstepgraph.benchmarks.measure;

import java.util.Arrays;

/**
 * One side's figure for a row: seconds an operation, or bytes.
 *
 * @param answer what the side computed, as a {@link Digest}
 */
public record Measurement(double median, double least, double most, int runs, double answer) {
    /** The summary of one or more samples. */
    public static Measurement of(double answer, double... samples) {
        double[] sorted = Arrays.stream(samples).sorted().toArray();
        int n = sorted.length;
        return new Measurement((sorted[(n - 1) / 2] + sorted[n / 2]) / 2, sorted[0], sorted[n - 1], n, answer);
    }

    /** The figures for one of the operations that each run did. */
    public Measurement per(int operations) {
        return new Measurement(median / operations, least / operations, most / operations, runs, answer);
    }
}
