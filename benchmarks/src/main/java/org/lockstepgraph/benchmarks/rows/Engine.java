package org.lockstepgraph.benchmarks.rows;

/** A side of a comparison. */
public enum Engine {
    LOCKSTEP("Lockstep"),
    TINKERGRAPH("TinkerGraph"),
    ARCADEDB("ArcadeDB"),
    JGRAPHT("JGraphT");

    private final String title;

    Engine(String title) {
        this.title = title;
    }

    @Override
    public String toString() {
        return title;
    }
}
