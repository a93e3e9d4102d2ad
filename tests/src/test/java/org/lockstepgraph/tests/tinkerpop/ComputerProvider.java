package org.lockstepgraph.tests.tinkerpop;

import java.util.Map;
import org.apache.tinkerpop.gremlin.GraphProvider;
import org.apache.tinkerpop.gremlin.LoadGraphWith;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.lockstepgraph.computer.LockstepGraphComputer;

/** Runs the suites' traversals with {@code withComputer()}. */
@GraphProvider.Descriptor(computer = LockstepGraphComputer.class)
public class ComputerProvider extends LockstepGraphProvider {
    @Override
    public GraphTraversalSource traversal(Graph graph) {
        return graph.traversal().withComputer();
    }

    /** With every kernel and array operator switched off. */
    @GraphProvider.Descriptor(computer = LockstepGraphComputer.class)
    public static class Plain extends ComputerProvider {
        @Override
        public Map<String, Object> getBaseConfiguration(
                String graphName, Class<?> test, String method, LoadGraphWith.GraphData data) {
            Map<String, Object> configuration = super.getBaseConfiguration(graphName, test, method, data);
            configuration.put("lockstep.accelerate", false);
            return configuration;
        }
    }
}
