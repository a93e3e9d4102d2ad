package org.lockstepgraph.algorithm;

import org.lockstepgraph.analytics.DoubleArray;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.parallel.Job;

/**
 * The distances and the numbers of shortest paths from one source at a time, on one thread: breadth first, or with
 * weights by Dijkstra's method. A search costs what it reaches, not what the graph holds.
 */
final class PathCounter {
    /** What one path counts as. Only ratios matter, and a tiny unit doubles the range: a large grid has 2^2000 paths. */
    private static final double ONE_PATH = 0x1p-980;

    private final Links links;
    private final Job job;
    private final double[] distances;
    private final double[] paths;
    private final boolean[] settled;
    private final DistanceHeap heap = new DistanceHeap();

    /** The vertices that were reached, nearest first. */
    private final int[] order;

    private int reached;

    PathCounter(Links links, Job job) {
        this.links = links;
        this.job = job;
        distances = DoubleArray.filled(links.vertexCount(), Double.POSITIVE_INFINITY)
                .array();
        paths = new double[distances.length];
        settled = new boolean[distances.length];
        order = new int[distances.length];
    }

    /** What all the workers' counters take. The heap is allowed two entries a vertex, which few graphs pass. */
    static long bytes(Size size) {
        return (size.weighted() ? 21 + 48 : 21) * size.vertices() * size.workers();
    }

    /** Searches, and returns the number of vertices reached, with the source. */
    int from(int source) {
        for (; reached > 0; reached--) {
            distances[order[reached - 1]] = Double.POSITIVE_INFINITY;
            settled[order[reached - 1]] = false;
        }
        distances[source] = 0;
        paths[source] = ONE_PATH;
        if (links.weights() == null) {
            byHops(source);
        } else {
            byWeight(source);
        }
        return reached;
    }

    /** The vertex that is the nth nearest; the source is the 0th. */
    int nearest(int nth) {
        return order[nth];
    }

    double distance(int vertex) {
        return distances[vertex];
    }

    /** In proportion to the number of shortest paths to a vertex that was reached; infinite past 10^600. */
    double paths(int vertex) {
        return paths[vertex];
    }

    private void byHops(int source) {
        order[reached++] = source;
        for (int next = 0; next < reached; next++) {
            job.checkCancelled();
            int vertex = order[next];
            double further = distances[vertex] + 1;
            double ways = paths[vertex];
            for (int at = links.begin(vertex), end = links.end(vertex); at < end; at++) {
                int neighbour = links.neighbour(at);
                if (further < distances[neighbour]) {
                    distances[neighbour] = further;
                    paths[neighbour] = ways;
                    order[reached++] = neighbour;
                } else if (further == distances[neighbour]) {
                    paths[neighbour] += ways;
                }
            }
        }
    }

    private void byWeight(int source) {
        heap.add(0, source);
        while (!heap.isEmpty()) {
            job.checkCancelled();
            int vertex = heap.removeLeast();
            if (!settled[vertex]) {
                settled[vertex] = true;
                order[reached++] = vertex;
                relaxEdgesOf(vertex);
            }
        }
    }

    private void relaxEdgesOf(int vertex) {
        for (int at = links.begin(vertex), end = links.end(vertex); at < end; at++) {
            int neighbour = links.neighbour(at);
            double further = distances[vertex] + links.weight(at);
            if (further < distances[neighbour]) {
                distances[neighbour] = further;
                paths[neighbour] = paths[vertex];
                heap.add(further, neighbour);
            } else if (further == distances[neighbour] && !settled[neighbour]) {
                paths[neighbour] += paths[vertex];
            }
        }
    }
}
