package org.lockstepgraph.tests.tinkerpop;

import io.cucumber.junit.Cucumber;
import io.cucumber.junit.CucumberOptions;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.runner.RunWith;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.tests.computer.Graphs;

/** TinkerPop's Gherkin scenarios with the view built, so that every traversal that can run on arrays does. */
@RunWith(Cucumber.class)
@CucumberOptions(
        tags = "not @GraphComputerOnly",
        features = WorldFactory.FEATURES,
        glue = {WorldFactory.TINKERPOP_GLUE, WorldFactory.OUR_GLUE},
        objectFactory = GherkinWarmTest.Factory.class)
public class GherkinWarmTest {
    public static final class Factory extends WorldFactory {
        public Factory() {
            super(new LockstepWorld() {
                @Override
                protected GraphTraversalSource source(LockstepGraph graph) {
                    return Graphs.warm(graph).traversal();
                }
            });
        }
    }
}
