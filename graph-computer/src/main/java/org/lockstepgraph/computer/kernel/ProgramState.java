package org.lockstepgraph.computer.kernel;

import java.util.List;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.lambda.HaltedTraversersCountTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.PureTraversal;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.traversal.Incident;
import org.lockstepgraph.traversal.operator.NotCovered;

/** A program's options, which it shows only through {@code storeState()}, under keys that it keeps private. */
final class ProgramState {
    final Configuration configuration = new BaseConfiguration();
    private final Graph graph;

    ProgramState(VertexProgram<?> program, Graph graph) {
        this.graph = graph;
        program.storeState(configuration);
    }

    <S, E> Traversal.@Nullable Admin<S, E> traversal(String key) {
        return configuration.containsKey(key)
                ? PureTraversal.<S, E>loadState(configuration, key, graph).getPure()
                : null;
    }

    /** The edges that the option names, which must be no more than a direction and labels. */
    Incident edges(String key, Direction ifUnset) {
        Traversal.Admin<?, ?> edges = traversal(key);
        Incident incident = edges == null ? new Incident(ifUnset, List.of()) : Incident.of(edges);
        if (incident == null) {
            throw new NotCovered("the edges are chosen by more than a direction and labels");
        }
        return incident;
    }

    /** Whether each vertex starts from the number of traversers that an earlier job left at it. */
    boolean isSeeded(String key) {
        Traversal.Admin<?, ?> initial = traversal(key);
        if (initial != null && !(initial instanceof HaltedTraversersCountTraversal)) {
            throw new NotCovered("the initial values come from a traversal");
        }
        return initial != null;
    }
}
