package org.lockstepgraph.traversal.operator;

import java.util.List;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Overlay;

/** {@code out()} or {@code in()}. A thin frontier pushes its bulks; a thick one has every vertex pull, in parallel. */
public record ToNeighbours(List<String> labels, boolean outgoing) implements Move {
    /** A push is serial and writes at random, so it wins only well below the size of the graph. */
    private static final int PUSH_BELOW_ONE_IN = 4;

    @Override
    public Batch.Kind kind() {
        return Batch.Kind.VERTICES;
    }

    @Override
    public Move reversed() {
        return new ToNeighbours(labels, !outgoing);
    }

    @Override
    public long work(Batch from, Run run) {
        Csr rows = run.rows(labels, outgoing);
        if (from.isDense() && from.count() == from.size()) {
            return rows.edgeCount();
        }
        long work = 0;
        for (int i = from.next(0); i < from.size(); i = from.next(i + 1)) {
            work += degree(from.row(i), rows, run);
        }
        return work;
    }

    /** The vertex's degree, where {@code rows} are this move's. */
    int degree(int vertex, Csr rows, Run run) {
        return run.isChanged(vertex) ? run.graph().degree(vertex, side(), labels) : rows.degree(vertex);
    }

    @Override
    public Expansion expand(Batch from, int work, Run run) {
        Csr rows = run.rows(labels, outgoing);
        return Listing.of(from, work, kind(), (vertex, into, at) -> {
            if (run.isChanged(vertex)) {
                int[] neighbours = run.graph().neighbours(vertex, side(), labels);
                System.arraycopy(neighbours, 0, into, at, neighbours.length);
                return at + neighbours.length;
            }
            return rows.copyNeighbours(vertex, into, at);
        });
    }

    @Override
    public Batch sweep(Batch from, long work, Run run) {
        int vertexCount = run.size(kind());
        run.reserve(16L * vertexCount);
        long[] reached = new long[vertexCount];
        Csr backward = run.rows(labels, !outgoing);
        if (from.isDense() && from.bulks() == null && from.live() == null) {
            for (int vertex = 0; vertex < vertexCount; vertex++) {
                reached[vertex] = backward.degree(vertex);
            }
        } else if (work < backward.edgeCount() / PUSH_BELOW_ONE_IN) {
            push(from, run.rows(labels, outgoing), reached);
        } else {
            long[] bulks = from.bulkByRow(vertexCount);
            run.job().forEach(backward.chunks(), (first, last) -> pull(bulks, backward, first, last, reached));
        }
        return Batch.dense(reached);
    }

    private static void push(Batch from, Csr rows, long[] reached) {
        from.inBlocks((first, end) -> {
            for (int i = first; i < end; i = from.next(i + 1)) {
                long bulk = from.bulk(i);
                for (int position = rows.begin(from.row(i)), stop = rows.end(from.row(i));
                        position < stop;
                        position++) {
                    int target = rows.neighbour(position);
                    reached[target] = Bulks.add(reached[target], bulk);
                }
            }
        });
    }

    private static void pull(long[] bulks, Csr backward, int first, int last, long[] reached) {
        for (int vertex = first; vertex < last; vertex++) {
            long sum = 0;
            for (int position = backward.begin(vertex), end = backward.end(vertex); position < end; position++) {
                sum = Bulks.add(sum, bulks[backward.neighbour(position)]);
            }
            reached[vertex] = sum;
        }
    }

    private Overlay.Side side() {
        return outgoing ? Overlay.Side.OUT : Overlay.Side.IN;
    }
}
