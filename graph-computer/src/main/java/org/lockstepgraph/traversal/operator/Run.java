package org.lockstepgraph.traversal.operator;

import java.util.List;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.snapshot.Topology;

/**
 * What operators run on. Sparse batches of vertices are read through the overlay; everything else needs it merged.
 */
public record Run(Overlay graph, Job job) {
    /** Below this, asking how much heap is free costs more than the arrays. */
    private static final long SMALL_BYTES = 1 << 20;

    /** The run must begin again on the merged overlay. */
    public static final class NeedsMerge extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NeedsMerge() {
            super(null, null, false, false);
        }
    }

    public boolean hasChanges() {
        return graph.changeCount() > 0;
    }

    /** The graph as one snapshot. */
    Snapshot flat() {
        if (hasChanges()) {
            throw new NeedsMerge();
        }
        return graph.base();
    }

    /** Whether the base alone does not answer for the vertex. */
    boolean isChanged(int vertex) {
        return hasChanges() && graph.touches(vertex);
    }

    /** The size of a dense batch. */
    public int size(Batch.Kind kind) {
        return kind.isEdges() ? flat().edgeCount() : flat().vertexCount();
    }

    /** The base's rows of edges with these labels. */
    Csr rows(List<String> labels, boolean outgoing) {
        Topology selected = graph.base().topology().select(labels, job);
        return outgoing ? selected.out() : selected.in();
    }

    void reserve(long bytes) {
        if (bytes > SMALL_BYTES) {
            job.requireMemory(bytes);
        }
    }
}
