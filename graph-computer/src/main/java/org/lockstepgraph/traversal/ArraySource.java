package org.lockstepgraph.traversal;

import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.traversal.operator.NotCovered;

/** Where a traversal without a GraphComputer gets its arrays. */
public interface ArraySource {
    /** A traversal's start step, or else its graph or that graph's features, that knows the source. */
    interface Holder {
        /** Null where the arrays are switched off. */
        @Nullable
        ArraySource arraySource();

        /** Whether the start step finds its elements through an index, and so reads only those. */
        default boolean usesIndex() {
            return false;
        }
    }

    /** Exactly what the calling thread's transaction sees, under the name that profiles show. */
    record View(String name, Overlay graph) {}

    WorkerPool pool();

    /**
     * The view for the calling thread.
     *
     * @param mayBuild whether the traversal reads enough to be worth waiting for a view to be built
     * @throws NotCovered if there is none to be had
     */
    View view(boolean mayBuild, Job job);

    /**
     * A view that is ready, and has every vertex and property and at least the edges of these labels; none means all.
     *
     * @throws NotCovered if there is none
     */
    default View viewWithEdges(Set<String> labels, Job job) {
        return view(false, job);
    }

    /** The graph's own element for a row of a view, or null if the calling thread has removed it since. */
    @Nullable
    Element element(Overlay graph, boolean edge, int row);
}
