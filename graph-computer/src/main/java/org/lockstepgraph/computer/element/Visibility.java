package org.lockstepgraph.computer.element;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Cut;
import org.lockstepgraph.snapshot.Snapshot;

/**
 * What a job's graph filters let it see, in {@link Bits}; null stands for everything. This is more than a subgraph: in
 * TinkerPop's model an edge may be seen from one of its ends only, and may lead to a vertex that is filtered out.
 *
 * @param fromSource the edges that their source sees
 * @param fromTarget the edges that their target sees
 */
public record Visibility(long @Nullable [] vertices, long @Nullable [] fromSource, long @Nullable [] fromTarget) {
    public static final Visibility ALL = new Visibility(null, null, null);

    public boolean showsVertex(int vertex) {
        return vertices == null || Bits.get(vertices, vertex);
    }

    boolean showsEdge(int edge, boolean outgoing) {
        long[] edges = outgoing ? fromSource : fromTarget;
        return edges == null || Bits.get(edges, edge);
    }

    public boolean showsAllVertices() {
        return vertices == null;
    }

    public boolean showsAllEdges() {
        return fromSource == null && fromTarget == null;
    }

    /** Whether the two ends of every edge agree, so that messages flow exactly as in {@link #cut}. */
    public boolean isSymmetric() {
        return Arrays.equals(fromSource, fromTarget);
    }

    /** The visible vertices, and the edges between them that either end sees. */
    public Snapshot cut(Snapshot snapshot, Job job) {
        long[] edges = null;
        if (fromSource != null && fromTarget != null) {
            edges = new long[fromSource.length];
            for (int word = 0; word < edges.length; word++) {
                edges[word] = fromSource[word] | fromTarget[word];
            }
        }
        return Cut.of(snapshot, vertices, edges, job);
    }
}
