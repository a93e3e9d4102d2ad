package org.lockstepgraph.tests.tinkerpop;

import java.io.File;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.AbstractGraphProvider;
import org.apache.tinkerpop.gremlin.FeatureRequirement;
import org.apache.tinkerpop.gremlin.LoadGraphWith;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.junit.AssumptionViolatedException;
import org.lockstepgraph.LockstepGraph;

/**
 * Gives TinkerPop's JUnit suites their graphs. A test that requires an optional feature gets a graph that has it, so
 * that it runs instead of being skipped. Subclasses add configuration, or override {@code traversal}.
 */
public class LockstepGraphProvider extends AbstractGraphProvider {
    private static final String DIRECTORY = "lockstep.directory";

    @Override
    public Map<String, Object> getBaseConfiguration(
            String graphName, Class<?> test, String method, LoadGraphWith.GraphData data) {
        if (method.equals("shouldProperlyEncodeWithGraphML")) {
            throw new AssumptionViolatedException(
                    "It fetches GraphML's schema from the web, and the build stays offline.");
        }
        Map<String, Object> configuration = new HashMap<>();
        configuration.put(Graph.GRAPH, LockstepGraph.class.getName());
        if (data == LoadGraphWith.GraphData.CREW || needsLists(test, method)) {
            configuration.put("lockstep.defaultVertexPropertyCardinality", "list");
        }
        if (requires(test, method, Graph.Features.GraphFeatures.FEATURE_PERSISTENCE)
                || test.getSimpleName().equals("TransactionTest")) {
            configuration.put(DIRECTORY, makeTestDirectory(graphName, test, method));
        }
        if (requires(test, method, Graph.Features.ElementFeatures.FEATURE_NULL_PROPERTY_VALUES)) {
            configuration.put("lockstep.allowNullPropertyValues", true);
        }
        configuration.put("lockstep.serializableClasses", "org.apache.tinkerpop.**;java.lang.*;java.util.*");
        return configuration;
    }

    @Override
    public void clear(Graph graph, Configuration configuration) throws Exception {
        if (graph != null) {
            graph.tx().onClose(Transaction.CLOSE_BEHAVIOR.ROLLBACK);
            graph.close();
        }
        if (configuration != null && configuration.containsKey(DIRECTORY)) {
            deleteDirectory(new File(configuration.getString(DIRECTORY)));
        }
    }

    @Override
    public Set<Class> getImplementations() {
        return Set.of(LockstepGraph.class);
    }

    /** These copy a vertex with several values under a key, by the graph's default cardinality. */
    private static boolean needsLists(Class<?> test, String method) {
        return (test.getSimpleName().equals("StarGraphTest") && method.equals("shouldAttachWithCreateMethod"))
                || (test.getSimpleName().equals("DetachedGraphTest") && method.equals("testAttachableCreateMethod"));
    }

    private static boolean requires(Class<?> test, String method, String feature) {
        for (Method candidate : test.getMethods()) {
            if (candidate.getName().equals(method.replaceFirst("\\[.*", ""))) {
                return Arrays.stream(candidate.getAnnotationsByType(FeatureRequirement.class))
                        .anyMatch(requirement ->
                                requirement.supported() && requirement.feature().equals(feature));
            }
        }
        return false;
    }
}
