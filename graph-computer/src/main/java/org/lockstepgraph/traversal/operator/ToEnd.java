package org.lockstepgraph.traversal.operator;

import java.util.List;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Labels;

/** {@code outV()} or {@code inV()}, of those edges that have one of the labels. */
public record ToEnd(List<String> labels, boolean source) implements Move {
    @Override
    public Batch.Kind kind() {
        return Batch.Kind.VERTICES;
    }

    @Override
    public Move reversed() {
        return new ToEdges(labels, source);
    }

    @Override
    public long work(Batch from, Run run) {
        return from.count();
    }

    @Override
    public Expansion expand(Batch from, int work, Run run) {
        Csr out = run.flat().out();
        Labels known = run.flat().edgeLabels();
        boolean[] wanted = known.mask(labels);
        return Listing.of(from, work, kind(), (edge, into, at) -> {
            into[at] = source ? out.owner(edge) : out.neighbour(edge);
            return wanted[known.code(edge)] ? at + 1 : at;
        });
    }

    @Override
    public Batch sweep(Batch from, long work, Run run) {
        Csr out = run.flat().out();
        Labels known = run.flat().edgeLabels();
        boolean[] wanted = known.mask(labels);
        run.reserve(8L * out.vertexCount());
        long[] reached = new long[out.vertexCount()];
        from.inBlocks((first, end) -> {
            int owner = 0;
            for (int i = first; i < end; i = from.next(i + 1)) {
                int edge = from.row(i);
                // Edges mostly ascend, so the source is the last one or the next.
                if (source && (edge < out.begin(owner) || edge >= out.end(owner))) {
                    owner = edge == out.end(owner) && out.degree(owner + 1) > 0 ? owner + 1 : out.owner(edge);
                }
                if (wanted[known.code(edge)]) {
                    int vertex = source ? owner : out.neighbour(edge);
                    reached[vertex] = Bulks.add(reached[vertex], from.bulk(i));
                }
            }
        });
        return Batch.dense(reached);
    }
}
