package org.lockstepgraph.benchmarks.measure;

/** What a view holds: always both directions of the topology and the id map, and perhaps weights or vertex columns. */
public enum Contents {
    TOPOLOGY,
    WEIGHTS,
    COLUMNS
}
