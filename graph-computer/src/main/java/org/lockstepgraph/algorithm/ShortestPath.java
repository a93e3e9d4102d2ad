package org.lockstepgraph.algorithm;

import static org.lockstepgraph.analytics.Procedure.DIRECTION;
import static org.lockstepgraph.analytics.Procedure.SOURCE;
import static org.lockstepgraph.analytics.Procedure.WEIGHT;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Objects;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Edges;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.analytics.Route;
import org.lockstepgraph.analytics.Weights;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Bits;

/**
 * One shortest path between two vertices, searched from both ends (Pohl, 1971): breadth first, or by Dijkstra's
 * algorithm if the graph has weights.
 *
 * <p>The side with less to do moves next. In a graph of small diameter the two meet after a tiny part of it, so the
 * search runs on one thread. Two bits a vertex, or sixteen bytes with weights, and some for each vertex that is reached.
 */
public final class ShortestPath {
    private static final Parameter<Object> TARGET = Parameter.required("target", ValueType.ID, "The vertex to reach.");

    static final Procedure PROCEDURE = new BuiltIn(
            Signature.of(
                    "shortestPath",
                    "One shortest path between two vertices, with its edges.",
                    SOURCE,
                    TARGET,
                    WEIGHT,
                    DIRECTION),
            ShortestPath::bytes,
            ShortestPath::call);

    private static final int NONE = -1;

    private final Side forward;
    private final Side backward;
    private final Job job;

    /** Where the best path so far passes from the forward tree to the backward one. */
    private int meeting = NONE;

    private ShortestPath(ArrayGraph graph, int source, int target, Job job) {
        forward = new Side(graph, graph.out(), source, job);
        backward = new Side(graph, graph.in(), target, job);
        this.job = job;
    }

    /** A shortest path, or {@link Route#NONE}. Of parallel edges it takes the lightest. */
    public static Route between(ArrayGraph graph, int source, int target, Job job) {
        job.requireMemory(bytes(Size.of(graph, job)));
        job.stage("shortest path", 0);
        var search = new ShortestPath(graph, source, target, job);
        if (source == target) {
            search.meeting = source;
        } else if (graph.isWeighted()) {
            search.byWeight();
        } else {
            search.byHops();
        }
        return search.meeting == NONE ? Route.NONE : search.route();
    }

    /** Whole levels take turns, so the first vertex that both sides have is on a shortest path. */
    private void byHops() {
        while (meeting == NONE && !forward.level.isEmpty() && !backward.level.isEmpty()) {
            Side side = forward.levelEdges <= backward.levelEdges ? forward : backward;
            job.advance(side.level.size());
            meeting = side.expandLevel(opposite(side), job);
        }
    }

    /** No path that is still to be found can be shorter than the two sides' nearest waiting vertices together. */
    private void byWeight() {
        double best = Double.POSITIVE_INFINITY;
        while (!forward.heap.isEmpty()
                && !backward.heap.isEmpty()
                && forward.heap.leastDistance() + backward.heap.leastDistance() < best) {
            job.checkCancelled();
            job.advance(1);
            Side side = forward.scanned <= backward.scanned ? forward : backward;
            double distance = side.heap.leastDistance();
            int vertex = side.heap.removeLeast();
            if (distance == side.distances[vertex]) {
                best = relax(side, vertex, best);
            }
        }
    }

    private double relax(Side side, int vertex, double bestBefore) {
        double best = bestBefore;
        double[] beyond = opposite(side).distances;
        side.scanned += side.edges.degree(vertex);
        for (int at = side.edges.begin(vertex), end = side.edges.end(vertex); at < end; at++) {
            int neighbour = side.edges.neighbour(at);
            double offer = side.distances[vertex] + side.weights.get(at);
            if (offer < side.distances[neighbour]) {
                side.distances[neighbour] = offer;
                side.setParent(neighbour, vertex);
                side.heap.add(offer, neighbour);
                if (offer + beyond[neighbour] < best) {
                    best = offer + beyond[neighbour];
                    meeting = neighbour;
                }
            }
        }
        return best;
    }

    private Route route() {
        IntArrayList path = forward.pathToRoot(meeting);
        IntArrays.reverse(path.elements(), 0, path.size());
        path.removeInt(path.size() - 1);
        path.addAll(backward.pathToRoot(meeting));
        int[] vertices = path.toIntArray();
        int[] edges = new int[vertices.length - 1];
        double[] distances = new double[vertices.length];
        for (int i = 0; i < edges.length; i++) {
            int position = forward.lightest(vertices[i], vertices[i + 1]);
            edges[i] = forward.edges.edge(vertices[i], position);
            distances[i + 1] = distances[i] + forward.weights.get(position);
        }
        return new Route(vertices, edges, distances);
    }

    private Side opposite(Side side) {
        return side == forward ? backward : forward;
    }

    private static Result call(ArrayGraph graph, Arguments arguments, Job job) {
        Route route = between(graph, graph.vertex(arguments.get(SOURCE)), graph.vertex(arguments.get(TARGET)), job);
        Result result = Result.path(route).withFact("found", route.exists());
        return route.exists()
                ? result.withFact("hops", route.edges().length).withFact("length", route.length())
                : result;
    }

    private static long bytes(Size size) {
        return size.weighted() ? 40 * size.vertices() + 20 * size.edges() : 20 * size.vertices();
    }

    /** The tree that grows from one end. */
    private static final class Side {
        final Edges edges;
        final Weights weights;

        private final long[] reached;

        /** Each vertex and then its parent, whenever it gets one. An array by vertex would take longer to clear. */
        private final IntArrayList parents = new IntArrayList();

        IntArrayList level;
        long levelEdges;

        final double[] distances;
        final DistanceHeap heap = new DistanceHeap();
        long scanned;

        Side(ArrayGraph graph, Edges edges, int root, Job job) {
            this.edges = edges;
            weights = edges.weights(job);
            reached = Bits.create(graph.vertexCount());
            Bits.set(reached, Objects.checkIndex(root, graph.vertexCount()));
            level = IntArrayList.of(root);
            levelEdges = edges.degree(root);
            distances = new double[graph.isWeighted() ? graph.vertexCount() : 0];
            if (graph.isWeighted()) {
                Arrays.fill(distances, Double.POSITIVE_INFINITY);
                distances[root] = 0;
                heap.add(0, root);
            }
        }

        void setParent(int vertex, int parent) {
            Bits.set(reached, vertex);
            parents.add(vertex);
            parents.add(parent);
        }

        /** Returns the first vertex reached that the other side has too, or {@link #NONE}. */
        int expandLevel(Side other, Job job) {
            var next = new IntArrayList();
            for (int i = 0; i < level.size(); i++) {
                job.checkCancelled();
                int vertex = level.getInt(i);
                for (int at = edges.begin(vertex), end = edges.end(vertex); at < end; at++) {
                    int neighbour = edges.neighbour(at);
                    if (!Bits.get(reached, neighbour)) {
                        setParent(neighbour, vertex);
                        if (Bits.get(other.reached, neighbour)) {
                            return neighbour;
                        }
                        next.add(neighbour);
                    }
                }
            }
            level = next;
            levelEdges = next.intStream().mapToLong(edges::degree).sum();
            return NONE;
        }

        /** A vertex has its last parent before it becomes one, so one pass backward finds them all. */
        IntArrayList pathToRoot(int from) {
            var path = IntArrayList.of(from);
            for (int at = parents.size() - 2; at >= 0; at -= 2) {
                if (parents.getInt(at) == path.topInt()) {
                    path.add(parents.getInt(at + 1));
                }
            }
            return path;
        }

        int lightest(int from, int to) {
            int best = NONE;
            for (int at = edges.begin(from); at < edges.end(from) && edges.neighbour(at) <= to; at++) {
                if (edges.neighbour(at) == to && (best == NONE || weights.get(at) < weights.get(best))) {
                    best = at;
                }
            }
            return best;
        }
    }
}
