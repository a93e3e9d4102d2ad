package org.lockstepgraph.analytics;

import java.util.Collection;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.analytics.ArrayGraph.EdgePredicate;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Cut;
import org.lockstepgraph.snapshot.Labels;
import org.lockstepgraph.snapshot.Snapshot;

/**
 * Some of a snapshot's vertices and edges.
 *
 * @param edges the {@link Bits} of the whole's edges that are in the part, or null for all
 */
record Part(Snapshot snapshot, long @Nullable [] edges) {
    private record LabelChoice(Set<String> ofVertices, Set<String> ofEdges) {}

    /** The whole keeps the part for the next call with these labels, and so the part keeps its layouts. */
    static Part ofLabels(Snapshot whole, Collection<String> ofVertices, Collection<String> ofEdges, Job job) {
        Labels vertexLabels = whole.vertexLabels();
        Labels edgeLabels = whole.edgeLabels();
        if (vertexLabels.coveredBy(ofVertices) && edgeLabels.coveredBy(ofEdges)) {
            return new Part(whole, null);
        }
        boolean[] vertexMask = vertexLabels.mask(ofVertices);
        boolean[] edgeMask = edgeLabels.mask(ofEdges);
        return whole.layout(
                new LabelChoice(Set.copyOf(ofVertices), Set.copyOf(ofEdges)),
                Part.class,
                () -> of(
                        whole,
                        vertex -> vertexMask[vertexLabels.code(vertex)],
                        (edge, source, target) -> edgeMask[edgeLabels.code(edge)],
                        job));
    }

    static Part of(Snapshot whole, IntPredicate keepVertex, EdgePredicate keepEdge, Job job) {
        job.stage("cutting the graph", 0);
        VertexSubset kept = VertexSubset.all(whole.vertexCount()).filter(keepVertex, job);
        long[] vertices = kept.bits();
        long[] edges = Bits.create(whole.edgeCount());
        Csr out = whole.out();
        kept.forEach(
                source -> {
                    for (int edge = out.begin(source), end = out.end(source); edge < end; edge++) {
                        int target = out.neighbour(edge);
                        if (Bits.get(vertices, target) && keepEdge.test(edge, source, target)) {
                            Bits.setAtomically(edges, edge);
                        }
                    }
                },
                job);
        return new Part(Cut.of(whole, kept.size() == whole.vertexCount() ? null : vertices, edges, job), edges);
    }

    /** The part's share of the whole's weights. */
    Weights weights(Weights ofWhole, Job job) {
        return edges == null || ofWhole == Weights.NONE ? ofWhole : ofWhole.gather(Bits.indices(edges), job);
    }
}
