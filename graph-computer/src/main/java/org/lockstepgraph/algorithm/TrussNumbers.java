package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Edges;
import org.lockstepgraph.analytics.IntArray;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Job;

/**
 * Truss numbers (Cohen, 2008) of the simple undirected graph: an edge's is the greatest k for which it lies in a subgraph
 * whose edges are each in k - 2 of its triangles or more.
 *
 * <p>Triangles are counted in parallel, and then edges are peeled on one thread (Wang and Cheng, VLDB 2012). Both read
 * only the shorter of an edge's two rows, which is at most m^1.5 steps for m edges, whatever the hubs. Here a pair is two
 * neighbours, which stand for all the edges between them. Sixty bytes an edge, with the undirected graph.
 */
public final class TrussNumbers {
    private static final Parameter<Integer> K = Parameter.withDefault(
            "k", ValueType.intFrom(2, Integer.MAX_VALUE), 2, "Only the edges of the k-truss; 2 is all but the loops.");

    static final Procedure PROCEDURE = new BuiltIn(
            Signature.of(
                    "kTruss",
                    "The greatest k for which each edge is in a subgraph where all are in k - 2 triangles.",
                    K),
            TrussNumbers::bytes,
            TrussNumbers::call);

    /** A row up to this many times the length of another is cheaper to mark than to search for each of the other's. */
    private static final int MARK_RATIO = 32;

    private final Links links;

    /** By position. Pairs are numbered in the order of their {@link #high} ends, so that a level's share their marks. */
    private final int[] pairAt;

    /** By pair: the end with the longer row, and the other. */
    private final int[] high;

    private final int[] low;
    private final boolean[] removed;

    /** By vertex, its position in the row that was last marked. A mark outside that row is left from an earlier one. */
    private final int[] marks;

    private int markedRow = -1;

    private TrussNumbers(Links links, Job job) {
        this.links = links;
        pairAt = new int[links.size()];
        high = new int[links.size() / 2];
        low = new int[high.length];
        removed = new boolean[high.length];
        marks = IntArray.filled(links.vertexCount(), -1).array();
        numberPairs(job);
    }

    /** By edge. A loop has 0, and any other edge at least 2. */
    public static int[] of(ArrayGraph graph, Job job) {
        ArrayGraph stored = graph.oriented(Orientation.OUT, job);
        job.requireMemory(bytes(Size.of(stored, job)));
        Edges both = graph.oriented(Orientation.BOTH, job).out();
        var truss = new TrussNumbers(Links.distinct(both, graph.vertexCount(), false, job), job);
        var peeling = new Peeling(truss.triangles(job));
        Peeling.Removal removal = (pairs, from, to) -> {
            IntArrays.radixSort(pairs, from, to);
            for (int i = from; i < to; i++) {
                job.checkCancelled();
                truss.remove(pairs[i], peeling);
            }
        };
        return truss.byEdge(stored.out(), peeling.levels(removal, job), job);
    }

    private static Result call(ArrayGraph graph, Arguments arguments, Job job) {
        int k = arguments.get(K);
        int[] numbers = of(graph, job);
        int[] edges = IntStream.range(0, numbers.length)
                .filter(edge -> numbers[edge] >= k)
                .toArray();
        return Result.ofEdges(
                edges, Arrays.stream(edges).map(edge -> numbers[edge]).toArray());
    }

    private static long bytes(Size size) {
        return (16L + size.workers()) * size.vertices() + 60 * size.edges();
    }

    private boolean isHigher(int vertex, int other) {
        int longer = links.degree(vertex) - links.degree(other);
        return longer > 0 || (longer == 0 && vertex > other);
    }

    /** Rows ascend, so the vertices that name one as a neighbour come in the order of its own row. */
    private void numberPairs(Job job) {
        int[] twins = links.offsets().clone();
        for (int vertex = 0, pair = 0; vertex < links.vertexCount(); vertex++) {
            job.checkCancelled();
            for (int at = links.begin(vertex), end = links.end(vertex); at < end; at++) {
                int neighbour = links.neighbour(at);
                int twin = twins[neighbour]++;
                if (isHigher(vertex, neighbour)) {
                    high[pair] = vertex;
                    low[pair] = neighbour;
                    pairAt[at] = pair;
                    pairAt[twin] = pair++;
                }
            }
        }
    }

    /** By pair. */
    private int[] triangles(Job job) {
        job.stage("triangles", links.vertexCount());
        int[] triangles = new int[high.length];
        var scratch = new PerWorker<>(job, () -> new byte[links.vertexCount()]);
        Chunks chunks = links.chunks();
        job.forEachTask(chunks.count(), (worker, chunk) -> {
            for (int vertex = chunks.from(chunk); vertex < chunks.to(chunk); vertex++) {
                job.checkCancelled();
                countFrom(vertex, scratch.get(worker), triangles);
            }
            job.advance(chunks.to(chunk) - chunks.from(chunk));
        });
        return triangles;
    }

    private void countFrom(int vertex, byte[] isNeighbour, int[] triangles) {
        int begin = links.begin(vertex);
        int end = links.end(vertex);
        for (int at = begin; at < end; at++) {
            isNeighbour[links.neighbour(at)] = 1;
        }
        for (int at = begin; at < end; at++) {
            int neighbour = links.neighbour(at);
            if (isHigher(vertex, neighbour)) {
                int count = 0;
                for (int third = links.begin(neighbour), last = links.end(neighbour); third < last; third++) {
                    count += isNeighbour[links.neighbour(third)];
                }
                triangles[pairAt[at]] = count;
            }
        }
        for (int at = begin; at < end; at++) {
            isNeighbour[links.neighbour(at)] = 0;
        }
    }

    /** Takes each of the pair's remaining triangles from its two other sides. */
    private void remove(int pair, Peeling peeling) {
        removed[pair] = true;
        int left = peeling.count(pair);
        if (left == 0) {
            return;
        }
        int row = high[pair];
        int begin = links.begin(row);
        int end = links.end(row);
        if (row != markedRow && links.degree(row) / MARK_RATIO <= links.degree(low[pair])) {
            for (int at = begin; at < end; at++) {
                marks[links.neighbour(at)] = at;
            }
            markedRow = row;
        }
        for (int at = links.begin(low[pair]); left > 0; at++) {
            int other = row == markedRow ? marks[links.neighbour(at)] : links.find(row, links.neighbour(at));
            if (other >= begin && other < end && !removed[pairAt[at]] && !removed[pairAt[other]]) {
                peeling.lower(pairAt[at]);
                peeling.lower(pairAt[other]);
                left--;
            }
        }
    }

    private int[] byEdge(Edges stored, int[] levels, Job job) {
        int[] numbers = new int[stored.size()];
        job.forEach(stored.chunks(), (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                for (int edge = stored.begin(vertex); edge < stored.end(vertex); edge++) {
                    int at = links.find(vertex, stored.neighbour(edge));
                    numbers[edge] = at < 0 ? 0 : levels[pairAt[at]] + 2;
                }
            }
        });
        return numbers;
    }
}
