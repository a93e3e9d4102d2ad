package org.lockstepgraph.traversal;

import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.traversal.operator.Walk;

/** What the traversers are on, at some point of a plan. */
enum Place {
    VERTICES,

    /** Edges, each of which still knows the vertex from which it was reached. */
    INCIDENT_EDGES,

    EDGES;

    /** Where a step that is a walk arrives. */
    static Place after(Step<?, ?> walk) {
        return Steps.reachesEdges(walk) ? INCIDENT_EDGES : VERTICES;
    }

    boolean isEdges() {
        return this != VERTICES;
    }

    /** After a step that merges traversers, or chooses among them. */
    Place merged() {
        return isEdges() ? EDGES : VERTICES;
    }

    /** The step as a walk from here, or null if it is none. */
    @Nullable
    Walk walk(Step<?, ?> step) {
        return step instanceof EdgeOtherVertexStep && this != INCIDENT_EDGES ? null : Steps.walk(step, isEdges());
    }
}
