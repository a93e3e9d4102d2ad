package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.parallel.Job;

/**
 * What {@link MostSimilar} reads, which the graph keeps for the next call: distinct neighbours both ways, the order that
 * settles ties, and the 64 largest hubs. Twenty-five bytes a vertex and at most twelve an edge.
 */
final class NeighbourIndex {
    private record Key(Orientation orientation) {}

    private static final int LEAST_HUB = 1024;

    final Links out;
    final Links in;

    /** The vertices by their number of neighbours and then by id, and each one's place in that order. */
    final int[] ranked;

    final int[] ranks;
    final boolean[] isHub;

    /** By vertex, a bit for each hub that it points to. The largest hub has the lowest. */
    final long[] hubsOf;

    /** By bit, the ranks of the vertices that point to that hub, ascending. */
    final List<int[]> hubRows = new ArrayList<>();

    private NeighbourIndex(ArrayGraph graph, Job job) {
        int count = graph.vertexCount();
        out = Links.distinct(graph.out(), count, false, job);
        in = graph.orientation() == Orientation.BOTH ? out : Links.distinct(graph.in(), count, false, job);
        ranks = new int[count];
        ranked = new int[count];
        rank(graph.verticesById());
        isHub = new boolean[count];
        hubsOf = new long[count];
        IntStream.range(0, count)
                .filter(vertex -> in.degree(vertex) >= LEAST_HUB)
                .boxed()
                .sorted(Comparator.comparingInt(in::degree).reversed())
                .limit(Long.SIZE)
                .forEachOrdered(hub -> addHub(hub, job));
    }

    static NeighbourIndex of(ArrayGraph graph, Job job) {
        return graph.layout(new Key(graph.orientation()), NeighbourIndex.class, () -> new NeighbourIndex(graph, job));
    }

    /** A counting sort by degree, which keeps the order of the ids. */
    private void rank(int[] byId) {
        int[] next = new int[ranks.length + 1];
        for (int vertex = 0; vertex < ranks.length; vertex++) {
            next[out.degree(vertex) + 1]++;
        }
        for (int degree = 1; degree < next.length; degree++) {
            next[degree] += next[degree - 1];
        }
        for (int vertex : byId) {
            ranks[vertex] = next[out.degree(vertex)]++;
            ranked[ranks[vertex]] = vertex;
        }
    }

    private void addHub(int hub, Job job) {
        job.checkCancelled();
        isHub[hub] = true;
        int[] row = new int[in.degree(hub)];
        for (int i = 0; i < row.length; i++) {
            int vertex = in.neighbour(in.begin(hub) + i);
            hubsOf[vertex] |= 1L << hubRows.size();
            row[i] = ranks[vertex];
        }
        IntArrays.radixSort(row);
        hubRows.add(row);
    }
}
