package org.lockstepgraph.tests.tinkerpop;

import io.cucumber.java.Scenario;
import java.util.Map;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.AssumptionViolatedException;
import org.lockstepgraph.LockstepGraph;

/** Runs the Gherkin scenarios with {@code withComputer()}. */
final class ComputerWorld extends LockstepWorld {
    /** Faults of {@code TraversalVertexProgram} itself, for which TinkerGraphComputer skips these too. */
    private static final Map<String, String> LEFT_OUT = Map.of(
            "g_V_localXgroupCountXaX_selectXaX_countXlocalXX", "TINKERPOP-3209",
            "g_V_localXgroupXaX_byXnameX_by_selectXaX_countXlocalXX", "TINKERPOP-3209");

    private final boolean accelerate;

    ComputerWorld(boolean accelerate) {
        this.accelerate = accelerate;
    }

    @Override
    protected void configure(Configuration configuration) {
        configuration.setProperty("lockstep.accelerate", accelerate);
    }

    @Override
    protected GraphTraversalSource source(LockstepGraph graph) {
        return graph.traversal().withComputer();
    }

    @Override
    public void beforeEachScenario(Scenario scenario) {
        if (LEFT_OUT.containsKey(scenario.getName())) {
            throw new AssumptionViolatedException(LEFT_OUT.get(scenario.getName()));
        }
        super.beforeEachScenario(scenario);
    }

    @Override
    public GraphTraversalSource getGraphTraversalSource(GraphData data) {
        if (data == null) {
            throw new AssumptionViolatedException("It builds its graph with steps that no GraphComputer runs.");
        }
        return super.getGraphTraversalSource(data);
    }
}
