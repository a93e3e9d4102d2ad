package org.lockstepgraph.traversal.operator;

import java.util.List;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Labels;
import org.lockstepgraph.snapshot.Topology;

/** {@code outE()} or {@code inE()}. */
public record ToEdges(List<String> labels, boolean outgoing) implements Move {
    @Override
    public Batch.Kind kind() {
        return outgoing ? Batch.Kind.EDGES_FROM_SOURCE : Batch.Kind.EDGES_FROM_TARGET;
    }

    @Override
    public Move reversed() {
        return new ToEnd(labels, outgoing);
    }

    @Override
    public long work(Batch from, Run run) {
        return new ToNeighbours(List.of(), outgoing).work(from, run);
    }

    @Override
    public Expansion expand(Batch from, int work, Run run) {
        Topology topology = run.flat().topology();
        Csr rows = outgoing ? topology.out() : topology.in();
        boolean[] wanted = topology.labels().mask(labels);
        return Listing.of(from, work, kind(), (vertex, into, at) -> {
            int end = at;
            for (int position = rows.begin(vertex); position < rows.end(vertex); position++) {
                int edge = outgoing ? position : topology.inEdge(vertex, position);
                if (wanted[topology.labels().code(edge)]) {
                    into[end++] = edge;
                }
            }
            return end;
        });
    }

    @Override
    public Batch sweep(Batch from, long work, Run run) {
        Csr out = run.flat().out();
        Labels known = run.flat().edgeLabels();
        boolean allOnce = from.isDense() && from.bulks() == null;
        if (allOnce && from.live() == null && known.coveredBy(labels)) {
            return Batch.all(kind(), out.edgeCount());
        }
        run.reserve(8L * out.vertexCount() + (allOnce ? 1L : 9L) * out.edgeCount());
        long[] atVertex = from.bulkByRow(out.vertexCount());
        long[] bulks = allOnce ? null : new long[out.edgeCount()];
        long[] live = Bits.create(out.edgeCount());
        boolean[] wanted = known.mask(labels);
        Words.forEach(out.edgeCount(), run, (first, last) -> {
            int source = out.owner(first);
            for (int edge = first; edge < last; edge++) {
                while (edge >= out.end(source)) {
                    source++;
                }
                long bulk = wanted[known.code(edge)] ? atVertex[outgoing ? source : out.neighbour(edge)] : 0;
                live[edge >>> 6] |= (-bulk >>> 63) << edge;
                if (bulks != null) {
                    bulks[edge] = bulk;
                }
            }
        });
        return new Batch(kind(), out.edgeCount(), null, bulks, live);
    }
}
