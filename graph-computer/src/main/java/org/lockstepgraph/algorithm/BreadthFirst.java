package org.lockstepgraph.algorithm;

import static org.lockstepgraph.analytics.Procedure.DIRECTION;
import static org.lockstepgraph.analytics.Procedure.SOURCE;

import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.ArrayGraph.EdgeUpdate;
import org.lockstepgraph.analytics.IntArray;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.analytics.VertexSubset;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.parallel.Job;

/**
 * Hop counts from one source.
 *
 * <p>Each round claims the frontier's unreached neighbours; {@link ArrayGraph#edgeMap} chooses push or pull (Beamer et
 * al., SC 2012). Rival claims write the same depth, so they need not be atomic and scheduling cannot change the answer.
 * Four bytes a vertex, and two frontiers. Long paths gain nothing from threads.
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
        job.requireMemory(bytes(Size.of(graph, job)));
        job.stage("breadth-first search", graph.vertexCount());
        var frontier = VertexSubset.of(graph, source);
        var depth = IntArray.filled(graph.vertexCount(), UNREACHED);
        depth.set(source, 0);
        for (int round = 1; !frontier.isEmpty(); round++) {
            int hops = round;
            job.advance(frontier.size());
            EdgeUpdate reach = (from, to, weight) -> {
                depth.set(to, hops);
                return true;
            };
            frontier = graph.edgeMap(frontier, vertex -> depth.get(vertex) == UNREACHED, reach, job);
        }
        return depth.array();
    }

    private static long bytes(Size size) {
        return 5 * size.vertices() + Math.min(12 * size.vertices(), size.edges());
    }
}
