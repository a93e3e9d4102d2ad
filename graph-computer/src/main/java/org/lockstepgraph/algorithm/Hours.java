package org.lockstepgraph.algorithm;

import java.util.Locale;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.parallel.Job;

/** Refuses, before it starts, work that is forecast to take more than an hour. */
final class Hours {
    private static final double NANOS_AN_HOUR = 3600e9;

    private Hours() {}

    /** The hours for work that takes one worker so many nanoseconds. */
    static double of(double nanos, Job job) {
        return nanos / Math.min(job.workers(), Runtime.getRuntime().availableProcessors()) / NANOS_AN_HOUR;
    }

    static void refuseOverOne(double hours, String work, ArrayGraph graph, String wayOut) {
        if (hours > 1) {
            throw new InvalidCallException(String.format(
                    Locale.ROOT,
                    "%s on %,d vertices and %,d edges would take hours: roughly %,.0f. %s",
                    work,
                    graph.vertexCount(),
                    graph.edgeCount(),
                    Math.ceil(hours),
                    wayOut));
        }
    }
}
