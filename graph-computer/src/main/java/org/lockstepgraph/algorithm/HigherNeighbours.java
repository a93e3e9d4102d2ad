package org.lockstepgraph.algorithm;

import java.util.Arrays;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Edges;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Csr;

/**
 * The simple undirected graph, with each edge kept only at its end of lesser degree. No row is then longer than the
 * square root of twice the edges, however large the hubs. Vertices go by their rank in degree, which also puts the
 * hubs side by side in the cache.
 */
final class HigherNeighbours {
    /** The bit of an entry, above its vertex, that says that edges run both ways. */
    private static final int MUTUAL = Integer.MIN_VALUE;

    private final Edges out;
    private final Edges in;
    private final int mutual;
    private final int[] ranks;
    private final int[] distinct;
    private final int[] offsets;

    /** With one to spare at the end, for {@link #prefetchRowsOf}. */
    private final int[] entries;

    /** Unless {@code directed}, no pair is noted as mutual. */
    HigherNeighbours(ArrayGraph graph, boolean directed, Job job) {
        job.stage("ordering by degree", 0);
        ArrayGraph stored = graph.oriented(Orientation.OUT, job);
        out = stored.out();
        in = stored.in();
        mutual = directed ? MUTUAL : 0;
        ranks = ranksByDegree(graph.vertexCount());
        distinct = new int[ranks.length];
        offsets = new int[ranks.length + 1];

        // A row's length is known only once it is made, so each chunk is made apart and then moved into place.
        var chunks = Chunks.weighted(ranks.length, v -> (long) out.begin(v) + in.begin(v) + v);
        int[][] parts = new int[chunks.count()][];
        job.forEachTask(parts.length, (worker, chunk) -> parts[chunk] = rows(chunks.from(chunk), chunks.to(chunk)));
        Csr.accumulate(offsets);
        entries = new int[offsets[ranks.length] + 1];
        job.forEachTask(parts.length, (worker, chunk) -> {
            for (int vertex = chunks.from(chunk), next = 0; vertex < chunks.to(chunk); vertex++) {
                int length = end(ranks[vertex]) - begin(ranks[vertex]);
                System.arraycopy(parts[chunk], next, entries, begin(ranks[vertex]), length);
                next += length;
            }
        });
    }

    /** The number by which one of the graph's vertices goes here. */
    int rank(int vertex) {
        return ranks[vertex];
    }

    static int vertex(int entry) {
        return entry & ~MUTUAL;
    }

    /** 2 for a mutual pair, and else 1. */
    static int links(int entry) {
        return 1 + (entry >>> 31);
    }

    int begin(int vertex) {
        return offsets[vertex];
    }

    int end(int vertex) {
        return offsets[vertex + 1];
    }

    int entry(int position) {
        return entries[position];
    }

    /**
     * Reads both ends of the row of each higher neighbour, so that their cache misses overlap. The result means nothing.
     */
    int prefetchRowsOf(int vertex) {
        int sum = 0;
        for (int at = begin(vertex), end = end(vertex); at < end; at++) {
            int neighbour = vertex(entries[at]);
            sum += entries[begin(neighbour)] + entries[end(neighbour)];
        }
        return sum;
    }

    /** The number of distinct other vertices, higher or not, that share an edge with one of the graph's vertices. */
    int allNeighbours(int vertex) {
        return distinct[vertex];
    }

    Chunks chunks() {
        return Chunks.weighted(ranks.length, vertex -> (long) offsets[vertex] + vertex);
    }

    private int[] rows(int from, int to) {
        long most = (long) out.begin(to) - out.begin(from) + in.begin(to) - in.begin(from);
        int[] rows = new int[Math.toIntExact(most + 1)];
        int size = 0;
        for (int vertex = from; vertex < to; vertex++) {
            int end = keepHigher(ranks[vertex], rows, size, merge(vertex, rows, size));
            offsets[ranks[vertex] + 1] = end - size;
            size = end;
        }
        return Arrays.copyOf(rows, size);
    }

    /** Writes an entry for each distinct neighbour, from a position on, and returns the position after them. */
    private int merge(int vertex, int[] into, int first) {
        int next = first;
        int last = -1;
        int leaving = out.begin(vertex);
        int arriving = in.begin(vertex);
        for (int outEnd = out.end(vertex), inEnd = in.end(vertex); leaving < outEnd || arriving < inEnd; ) {
            int target = leaving < outEnd ? out.neighbour(leaving) : Integer.MAX_VALUE;
            int source = arriving < inEnd ? in.neighbour(arriving) : Integer.MAX_VALUE;
            int neighbour = Math.min(target, source);
            if (neighbour != last && neighbour != vertex) {
                into[next++] = target == source ? neighbour | mutual : neighbour;
                last = neighbour;
            }
            leaving += (target - neighbour - 1) >>> 31;
            arriving += (source - neighbour - 1) >>> 31;
        }
        distinct[vertex] = next - first;
        return next;
    }

    /** Renumbers a row by rank, and returns its end once the lower entries are dropped. */
    private int keepHigher(int own, int[] row, int first, int end) {
        for (int at = first; at < end; at++) {
            row[at] = ranks[vertex(row[at])] | (row[at] & MUTUAL);
        }
        int next = first;
        for (int at = first; at < end; at++) {
            int entry = row[at];
            row[next] = entry;
            next += (own - vertex(entry)) >>> 31;
        }
        return next;
    }

    /** A counting sort. Degrees past the number of vertices, which only parallel edges give, count as equal. */
    private int[] ranksByDegree(int count) {
        int[] ranks = new int[count];
        int[] next = new int[count + 2];
        for (int vertex = 0; vertex < count; vertex++) {
            ranks[vertex] = (int) Math.min(count, (long) out.degree(vertex) + in.degree(vertex));
            next[ranks[vertex] + 1]++;
        }
        Csr.accumulate(next);
        Arrays.setAll(ranks, vertex -> next[ranks[vertex]]++);
        return ranks;
    }
}
