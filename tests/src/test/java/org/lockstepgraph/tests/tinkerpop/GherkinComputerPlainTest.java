package org.lockstepgraph.tests.tinkerpop;

import io.cucumber.junit.Cucumber;
import io.cucumber.junit.CucumberOptions;
import org.apache.tinkerpop.gremlin.features.World;
import org.junit.runner.RunWith;

/** TinkerPop's Gherkin scenarios on the GraphComputer, without kernels and array operators. */
@RunWith(Cucumber.class)
@CucumberOptions(
        tags = World.GRAPHCOMPUTER_TAG_FILTER,
        features = WorldFactory.FEATURES,
        glue = {WorldFactory.TINKERPOP_GLUE, WorldFactory.OUR_GLUE},
        objectFactory = GherkinComputerPlainTest.Factory.class)
public class GherkinComputerPlainTest {
    public static final class Factory extends WorldFactory {
        public Factory() {
            super(new ComputerWorld(false));
        }
    }
}
