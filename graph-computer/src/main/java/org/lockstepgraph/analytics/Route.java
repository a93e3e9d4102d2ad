package org.lockstepgraph.analytics;

/**
 * A path through an {@link ArrayGraph}.
 *
 * @param edges one fewer than the vertices; edge i joins vertices i and i + 1
 * @param distances each vertex's distance from the first
 */
public record Route(int[] vertices, int[] edges, double[] distances) {
    /** Stands for a path that does not exist. */
    public static final Route NONE = new Route(new int[0], new int[0], new double[0]);

    public boolean exists() {
        return vertices.length > 0;
    }

    /** The sum of the edges' weights; infinite if the path does not exist. */
    public double length() {
        return exists() ? distances[distances.length - 1] : Double.POSITIVE_INFINITY;
    }
}
