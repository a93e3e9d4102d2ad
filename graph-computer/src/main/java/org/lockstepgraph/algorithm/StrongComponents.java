package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Edges;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.parallel.Job;

/**
 * Strongly connected components.
 *
 * <p>Most graphs have one component that holds most edges. Two parallel searches find it: it is what a well-joined
 * vertex both reaches and is reached from (Slota et al., IPDPS 2014). Tarjan's search (1972) takes the rest on one
 * thread, with its stacks in arrays, so no path is too long. At most thirty bytes a vertex.
 */
public final class StrongComponents {
    static final Procedure PROCEDURE = new BuiltIn(
            Signature.of("scc", "Each vertex's set of vertices that all reach one another, as the least id in it."),
            StrongComponents::bytes,
            (graph, arguments, job) -> Result.groups(graph, roots(graph, job)));

    private static final int UNSEEN = 0;

    /** Above every place on the stack, so that an edge to a finished component lowers nothing. */
    private static final int FINISHED = Integer.MAX_VALUE;

    private final Edges out;
    private final int[] roots;

    /** By vertex: UNSEEN, FINISHED, or the lowest place on the stack, from 1, that it is known to reach. */
    private final int[] lowest;

    /** The vertices that have been seen and have no component yet. */
    private final IntArrayList stack = new IntArrayList();

    /** For each vertex of the search's present path, its place on the stack and its next position. */
    private final IntArrayList places = new IntArrayList();

    private final IntArrayList positions = new IntArrayList();

    private StrongComponents(ArrayGraph graph) {
        out = graph.out();
        roots = new int[graph.vertexCount()];
        lowest = new int[graph.vertexCount()];
    }

    /** For each vertex, the least vertex of its component. */
    public static int[] roots(ArrayGraph graph, Job job) {
        job.requireMemory(bytes(Size.of(graph, job)));
        var search = new StrongComponents(graph);
        if (graph.vertexCount() > 0) {
            search.finishAround(bestJoined(graph), graph, job);
        }
        job.stage("strong components", 0);
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            if (search.lowest[vertex] == UNSEEN) {
                search.from(vertex, job);
            }
        }
        return search.roots;
    }

    private static long bytes(Size size) {
        return 30 * size.vertices();
    }

    private static int bestJoined(ArrayGraph graph) {
        int best = 0;
        long most = 0;
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            long ways = (long) graph.out().degree(vertex) * graph.in().degree(vertex);
            if (ways > most) {
                most = ways;
                best = vertex;
            }
        }
        return best;
    }

    private void finishAround(int pivot, ArrayGraph graph, Job job) {
        int[] forward = BreadthFirst.depths(graph, pivot, job);
        int[] backward = BreadthFirst.depths(graph.oriented(graph.orientation().reversed(), job), pivot, job);
        int least = pivot;
        for (int vertex = 0; vertex < roots.length; vertex++) {
            if (forward[vertex] != BreadthFirst.UNREACHED && backward[vertex] != BreadthFirst.UNREACHED) {
                least = Math.min(least, vertex);
                roots[vertex] = least;
                lowest[vertex] = FINISHED;
            }
        }
    }

    private void from(int start, Job job) {
        enter(start);
        while (!places.isEmpty()) {
            job.checkCancelled();
            int place = places.topInt();
            int vertex = stack.getInt(place - 1);
            int at = positions.popInt();
            int end = out.end(vertex);
            for (; at < end && lowest[out.neighbour(at)] != UNSEEN; at++) {
                lowest[vertex] = Math.min(lowest[vertex], lowest[out.neighbour(at)]);
            }
            if (at < end) {
                // The same edge is read again on the way back, which passes on what the neighbour reached.
                positions.push(at);
                enter(out.neighbour(at));
            } else {
                places.popInt();
                if (lowest[vertex] == place) {
                    finishFrom(place - 1);
                }
            }
        }
    }

    private void enter(int vertex) {
        stack.push(vertex);
        lowest[vertex] = stack.size();
        places.push(stack.size());
        positions.push(out.begin(vertex));
    }

    private void finishFrom(int first) {
        int least = Integer.MAX_VALUE;
        for (int i = first; i < stack.size(); i++) {
            least = Math.min(least, stack.getInt(i));
        }
        while (stack.size() > first) {
            int member = stack.popInt();
            roots[member] = least;
            lowest[member] = FINISHED;
        }
    }
}
