package org.lockstepgraph.spark;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.HashMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Skips a test on a JDK that Spark cannot run on, and chooses the master: {@code local[2]}, or a {@link Standalone}. */
final class OnSpark implements ExecutionCondition {
    private static final boolean STANDALONE = Boolean.getBoolean("lockstep.standalone");

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return Runtime.version().feature() == JavaRuntime.VERSION || Boolean.getBoolean("lockstep.requireAll")
                ? ConditionEvaluationResult.enabled("Spark can run")
                : ConditionEvaluationResult.disabled("This test needs Java " + JavaRuntime.VERSION);
    }

    static SparkGraph open(Graph graph, Map<String, String> settings) {
        if (!STANDALONE) {
            return SparkGraph.open(graph, "local[2]", settings);
        }
        Map<String, String> all = new HashMap<>(Standalone.SETTINGS);
        all.putAll(settings);
        return SparkGraph.open(graph, Standalone.master(), all);
    }

    static void assumeStandalone() {
        assumeTrue(STANDALONE, "This test needs -Dlockstep.standalone");
    }
}
