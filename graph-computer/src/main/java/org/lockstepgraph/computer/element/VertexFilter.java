package org.lockstepgraph.computer.element;

import java.util.function.BiConsumer;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalUtil;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Bits;

/** Applies a traversal to each vertex in turn, in parallel. */
public final class VertexFilter {
    private static final int GRAIN = 1024;

    private VertexFilter() {}

    /** The {@link Bits} of the vertices from which the traversal yields anything. */
    public static long[] passing(Traversal.Admin<Vertex, ?> filter, Elements elements, Job job) {
        int vertexCount = elements.snapshot().vertexCount();
        if (filter.getSteps().stream().allMatch(IdentityStep.class::isInstance)) {
            return Bits.all(vertexCount);
        }
        long[] passing = Bits.create(vertexCount);
        forEach(filter, elements, job, (own, vertex) -> {
            if (TraversalUtil.test((Vertex) vertex, own)) {
                Bits.setAtomically(passing, vertex.index());
            }
        });
        return passing;
    }

    /** Gives each visible vertex to the action, with a clone of the traversal that no other thread has. */
    public static <E> void forEach(
            Traversal.Admin<Vertex, E> traversal,
            Elements elements,
            Job job,
            BiConsumer<Traversal.Admin<Vertex, E>, SnapshotVertex> action) {
        Chunks chunks = Chunks.weighted(elements.snapshot().vertexCount(), vertex -> vertex, GRAIN);
        job.forEach(chunks, (from, to) -> {
            Traversal.Admin<Vertex, E> own;
            synchronized (traversal) {
                own = traversal.clone();
            }
            for (int vertex = from; vertex < to; vertex++) {
                if (elements.visibility().showsVertex(vertex)) {
                    job.checkCancelled();
                    action.accept(own, elements.vertex(vertex));
                }
            }
        });
    }
}
