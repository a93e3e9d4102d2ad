package org.lockstepgraph.computer;

import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TailGlobalStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderLocalStep;
import org.lockstepgraph.traversal.ArrayPlan;

/**
 * Where supersteps can take over from array operators. They take over on the workers, even after a step whose results
 * the program would have kept at its master, and a few steps give another answer there.
 */
final class HandOver {
    private HandOver() {}

    /** Whether the rest of the traversal gets the plan's results at a cost in vertices, and means the same. */
    static boolean isSound(ArrayPlan plan, Traversal.Admin<?, ?> traversal) {
        if (!plan.reduces() && !(plan.endsOnVertices() && plan.covered() > 1)) {
            return false;
        } else if (!plan.needsMaster()) {
            return true;
        }
        List<Step<?, ?>> rest = new ArrayList<>();
        addSteps(traversal, plan.covered(), rest);
        boolean ordered = plan.sorts() || rest.stream().anyMatch(OrderLocalStep.class::isInstance);
        return rest.stream().noneMatch(step -> repeatsItsSeed(step) || (ordered && losesOrder(step)));
    }

    /** Each vertex folds from the seed afresh. */
    private static boolean repeatsItsSeed(Step<?, ?> step) {
        return step instanceof FoldStep<?, ?> fold && !fold.isListFold();
    }

    /** On workers, {@code tail()} keeps the first to arrive, and {@code dedup()} goes through a hash table. */
    private static boolean losesOrder(Step<?, ?> step) {
        return step instanceof TailGlobalStepContract || step instanceof DedupGlobalStep;
    }

    /** A local child runs on one traverser at a time, wherever that is, so it is left out. */
    private static void addSteps(Traversal.Admin<?, ?> traversal, int from, List<Step<?, ?>> into) {
        for (Step<?, ?> step :
                traversal.getSteps().subList(from, traversal.getSteps().size())) {
            into.add(step);
            if (step instanceof TraversalParent parent) {
                parent.getGlobalChildren().forEach(child -> addSteps(child, 0, into));
            }
        }
    }
}
