package org.lockstepgraph.snapshot;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Cached;
import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Interrupts;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.Prefetch;

/**
 * One direction of a graph's adjacency, in compressed sparse rows. Vertex {@code v} owns the positions from
 * {@code begin(v)} up to {@code end(v)}; its neighbours there ascend, and a parallel edge repeats its neighbour. Four
 * bytes a vertex and four an edge.
 */
public final class Csr {
    /** The most vertices, and the most edges, that a snapshot holds: the longest array that a JVM allocates. */
    public static final int MAX_SIZE = Integer.MAX_VALUE - 16;

    /**
     * How rows came from others whose vertices kept their numbers, so that a layout of those can be edited and not built anew. An
     * edge is its owner in the high half and its neighbour in the low half. The arrays are not to be written.
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Edit(WeakReference<Csr> from, long[] added, long[] removed) {
        public long size() {
            return (long) added.length + removed.length;
        }
    }

    private enum Layout {
        NOT_EMPTY
    }

    private final int[] offsets;
    private final int[] neighbours;
    private final @Nullable Edit edit;
    private final Map<Object, Cached<Object>> layouts = new ConcurrentHashMap<>();

    /**
     * Takes over the arrays without a copy. {@code offsets} has one entry more than there are vertices, and rises from
     * 0 to the number of edges.
     */
    public Csr(int[] offsets, int[] neighbours) {
        this(offsets, neighbours, null);
    }

    Csr(int[] offsets, int[] neighbours, @Nullable Edit edit) {
        if (offsets.length == 0 || offsets[0] != 0 || offsets[offsets.length - 1] != neighbours.length) {
            throw new IllegalArgumentException("The offsets must run from 0 to the number of edges.");
        }
        this.offsets = offsets;
        this.neighbours = neighbours;
        this.edit = edit;
    }

    public @Nullable Edit edit() {
        return edit;
    }

    public int vertexCount() {
        return offsets.length - 1;
    }

    public int edgeCount() {
        return neighbours.length;
    }

    public int begin(int vertex) {
        return offsets[vertex];
    }

    public int end(int vertex) {
        return offsets[vertex + 1];
    }

    public int degree(int vertex) {
        return offsets[vertex + 1] - offsets[vertex];
    }

    public int neighbour(int position) {
        return neighbours[position];
    }

    void copyNeighbours(int position, int[] into, int at, int length) {
        System.arraycopy(neighbours, position, into, at, length);
    }

    /** Copies the vertex's neighbours into an array from a position on, and returns the position after them. */
    public int copyNeighbours(int vertex, int[] into, int at) {
        System.arraycopy(neighbours, begin(vertex), into, at, degree(vertex));
        return at + degree(vertex);
    }

    /** Brings the rows of some of these vertices into the cache, if they are short, and returns their total length. */
    public long readAhead(int[] vertices, int from, int to) {
        return Prefetch.rows(offsets, neighbours, vertices, from, to);
    }

    /** Sets the {@link Bits} of the neighbours of the first so many of these vertices. */
    public void markNeighbours(int[] vertices, int count, long[] marks) {
        readAhead(vertices, 0, count);
        for (int i = 0; i < count; i++) {
            for (int at = offsets[vertices[i]], end = offsets[vertices[i] + 1]; at < end; at++) {
                Bits.set(marks, neighbours[at]);
            }
        }
    }

    /** The {@link Bits} of the vertices whose rows hold an edge, kept as a layout. Not to be written. */
    public long[] notEmpty() {
        return layout(Layout.NOT_EMPTY, long[].class, () -> {
            long[] bits = Bits.create(vertexCount());
            for (int word = 0; word < bits.length; word++) {
                Interrupts.checkAt(word);
                long found = 0;
                for (int vertex = (int) Math.min(vertexCount(), (word + 1L) << 6) - 1; vertex >= word << 6; vertex--) {
                    found = 2 * found + (-degree(vertex) >>> 31);
                }
                bits[word] = found;
            }
            return bits;
        });
    }

    /** The vertex whose row holds the position, by binary search. */
    public int owner(int position) {
        return firstAtLeast(offsets, 0, offsets.length, position + 1) - 1;
    }

    /** The first position in the vertex's row whose neighbour is not below the given one, or the row's end. */
    public int lowerBound(int vertex, int neighbour) {
        return firstAtLeast(neighbours, begin(vertex), end(vertex), neighbour);
    }

    /** The vertices in ranges of about equal edges. */
    public Chunks chunks() {
        return Chunks.weighted(vertexCount(), vertex -> (long) offsets[vertex] + vertex);
    }

    /** Something derived from these rows, built once and kept until memory is short. */
    public <T> T layout(Object key, Class<T> type, Supplier<? extends T> builder) {
        return type.cast(
                layouts.computeIfAbsent(key, unused -> Cached.releasable()).get(builder));
    }

    /** Has the layout built anew at its next need. */
    public void dropLayout(Object key) {
        layouts.remove(key);
    }

    /** The heap that this takes, without its layouts. */
    public long bytes() {
        return 4L * offsets.length + 4L * neighbours.length;
    }

    /** The same edges, seen from their other ends. */
    Csr transpose(Job job) {
        job.requireMemory(bytes());
        int[] reversedOffsets = new int[offsets.length];
        int[] sources = new int[neighbours.length];
        new Transposition(this, job).run(reversedOffsets, sources, false);
        return new Csr(reversedOffsets, sources);
    }

    /** For each position of {@link #transpose}, the position here of the same edge. */
    int[] transposedPositions(Job job) {
        job.requireMemory(bytes());
        int[] positions = new int[neighbours.length];
        new Transposition(this, job).run(new int[offsets.length], positions, true);
        return positions;
    }

    /** The same vertices with only the positions that pass the test, which is called twice for each. */
    public Csr filter(IntPredicate keep, Job job) {
        int[] keptOffsets = new int[offsets.length];
        Chunks chunks = chunks();
        job.forEach(chunks, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                int kept = 0;
                for (int position = begin(vertex); position < end(vertex); position++) {
                    kept += keep.test(position) ? 1 : 0;
                }
                keptOffsets[vertex + 1] = kept;
            }
        });
        accumulate(keptOffsets);
        job.requireMemory(4L * keptOffsets[vertexCount()]);
        int[] keptNeighbours = new int[keptOffsets[vertexCount()]];
        job.forEach(chunks, (from, to) -> {
            int next = keptOffsets[from];
            for (int position = offsets[from]; position < offsets[to]; position++) {
                if (keep.test(position)) {
                    keptNeighbours[next++] = neighbours[position];
                }
            }
        });
        return new Csr(keptOffsets, keptNeighbours);
    }

    /** Each row of this merged with the same row of the other, repeats kept. */
    public Csr merge(Csr other, Job job) {
        int edges = checkSize((long) edgeCount() + other.edgeCount(), "edges in both directions");
        job.requireMemory(4L * offsets.length + 4L * edges);
        int[] mergedOffsets = new int[offsets.length];
        Arrays.setAll(mergedOffsets, vertex -> offsets[vertex] + other.offsets[vertex]);
        int[] merged = new int[edges];
        var result = new Csr(mergedOffsets, merged);
        job.forEach(result.chunks(), (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                int mine = begin(vertex);
                int theirs = other.begin(vertex);
                int next = mergedOffsets[vertex];
                while (mine < end(vertex) && theirs < other.end(vertex)) {
                    int a = neighbours[mine];
                    int b = other.neighbours[theirs];
                    int takeMine = (a - b - 1) >>> 31;
                    merged[next++] = Math.min(a, b);
                    mine += takeMine;
                    theirs += 1 - takeMine;
                }
                System.arraycopy(neighbours, mine, merged, next, end(vertex) - mine);
                System.arraycopy(other.neighbours, theirs, merged, next, other.end(vertex) - theirs);
            }
        });
        return result;
    }

    /** Returns the count as an {@code int}, or refuses it if it is past {@link #MAX_SIZE}. */
    public static int checkSize(long count, String what) {
        if (count > MAX_SIZE) {
            throw new TooLargeException(
                    "A snapshot holds at most " + MAX_SIZE + " " + what + ", but this one needs " + count + ".");
        }
        return (int) count;
    }

    /** Turns counts into running totals. */
    public static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }

    static int firstAtLeast(int[] sorted, int from, int to, int key) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
