package org.lockstepgraph.algorithm;

import static org.lockstepgraph.analytics.Procedure.DIRECTION;
import static org.lockstepgraph.analytics.Procedure.SOURCE;

import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.IntArray;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.analytics.VertexSubset;
import org.lockstepgraph.analytics.Visited;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.parallel.Job;

/**
 * Hop counts from one source.
 *
 * <p>Each round is a step of {@link Visited}. Four bytes a vertex, and a few bitmaps. Long paths gain nothing from threads.
 */
public final class BreadthFirst {
    /** The depth of a vertex that the source does not reach. */
    public static final int UNREACHED = -1;

    static final Procedure PROCEDURE = new BuiltIn(
            Signature.of("bfs", "The number of hops from a source to each vertex that it reaches.", SOURCE, DIRECTION),
            BreadthFirst::bytes,
            (graph, arguments, job) -> Result.distances(depths(graph, graph.vertex(arguments.get(SOURCE)), job)));

    private BreadthFirst() {}

    public static int[] depths(ArrayGraph graph, int source, Job job) {
        job.stage("breadth-first search", graph.vertexCount());
        return depths(graph, VertexSubset.of(graph, source), Integer.MAX_VALUE, job);
    }

    /** From the nearest of the sources, and no further than so many hops. It reports the vertices that it expands. */
    static int[] depths(ArrayGraph graph, VertexSubset sources, int maxHops, Job job) {
        job.requireMemory(bytes(Size.of(graph, job)));
        var depth = IntArray.filled(graph.vertexCount(), UNREACHED);
        var visited = new Visited(graph, sources, job);
        sources.forEach(source -> depth.set(source, 0), job);
        VertexSubset frontier = sources;
        for (int done = 0; done < maxHops && !frontier.isEmpty(); done++) {
            int hops = done + 1;
            job.advance(frontier.size());
            frontier = visited.expand(frontier, vertex -> depth.set(vertex, hops));
        }
        return depth.array();
    }

    static long bytes(Size size) {
        return 5 * size.vertices() + size.workers() * (size.vertices() / Byte.SIZE);
    }
}
