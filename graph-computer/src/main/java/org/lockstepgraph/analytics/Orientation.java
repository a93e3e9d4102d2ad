package org.lockstepgraph.analytics;

/** Which way an algorithm follows the stored edges. */
public enum Orientation {
    /** From source to target. */
    OUT,
    /** From target to source: the transposed graph. */
    IN,
    /** Either way: the undirected graph, in which a loop is met twice. */
    BOTH;

    /** The orientation in which every edge runs the other way. */
    public Orientation reversed() {
        return this == BOTH ? BOTH : this == OUT ? IN : OUT;
    }
}
