package org.lockstepgraph.tests.tinkerpop;

import org.apache.tinkerpop.gremlin.GraphManager;
import org.apache.tinkerpop.gremlin.GraphProvider;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalEngine;
import org.junit.ClassRule;
import org.junit.rules.TestRule;
import org.junit.runners.model.Statement;

/**
 * Makes a suite run with the provider that it names. TinkerPop keeps the provider in a static field, and sets it when a
 * suite is constructed. JUnit constructs all suites before it runs one, so each would otherwise get the last one's.
 */
public abstract class OwnProvider {
    @ClassRule
    @SuppressWarnings("deprecation") // The suites still choose their tests by the engine's type.
    public static final TestRule RULE = (suite, description) -> new Statement() {
        @Override
        public void evaluate() throws Throwable {
            GraphProvider provider = description
                    .getAnnotation(GraphProviderClass.class)
                    .provider()
                    .getConstructor()
                    .newInstance();
            GraphManager.setGraphProvider(provider);
            GraphManager.setTraversalEngineType(
                    provider instanceof ComputerProvider
                            ? TraversalEngine.Type.COMPUTER
                            : TraversalEngine.Type.STANDARD);
            suite.evaluate();
        }
    };
}
