package org.lockstepgraph.spark;

import java.io.Serializable;

/**
 * Vertices that lie one after another in a file of an image.
 *
 * @param edges counted at each end that has them
 */
record Block(String file, long offset, int vertices, long edges) implements Serializable {
    /** Edges decide the balance; vertices count for enough to spread a graph that has few edges. */
    private static final int EDGE_WEIGHT = 16;

    static long weight(long vertices, long edges) {
        return vertices + EDGE_WEIGHT * edges;
    }

    long weight() {
        return weight(vertices, edges);
    }
}
