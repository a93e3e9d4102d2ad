package org.lockstepgraph.benchmarks.measure;

/** The graph that a row runs on. */
public enum Shape {
    /** 500,000 vertices at scale 1, each with five properties and 16 out-edges to uniformly random vertices. */
    U,
    /** R-MAT with 2^19 vertices at scale 1 and 16 edges a vertex: a few hubs, and many vertices with no edge. */
    K,
    /** The row makes a graph of its own. */
    NONE
}
