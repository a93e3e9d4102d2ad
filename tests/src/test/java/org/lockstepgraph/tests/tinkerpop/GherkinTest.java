package org.lockstepgraph.tests.tinkerpop;

import io.cucumber.junit.Cucumber;
import io.cucumber.junit.CucumberOptions;
import org.junit.runner.RunWith;

/** TinkerPop's Gherkin scenarios as ordinary traversals. */
@RunWith(Cucumber.class)
@CucumberOptions(
        tags = "not @GraphComputerOnly",
        features = WorldFactory.FEATURES,
        glue = {WorldFactory.TINKERPOP_GLUE, WorldFactory.OUR_GLUE},
        objectFactory = GherkinTest.Factory.class)
public class GherkinTest {
    public static final class Factory extends WorldFactory {
        public Factory() {
            super(new LockstepWorld());
        }
    }
}
