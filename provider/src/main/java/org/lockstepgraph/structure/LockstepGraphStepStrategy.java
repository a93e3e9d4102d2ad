package org.lockstepgraph.structure;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.lockstepgraph.store.ElementKind;

/**
 * Folds the {@code has()} steps after {@code V()} or {@code E()} into a {@link LockstepGraphStep}, which can use indexes,
 * and answers a plain or labelled {@code count()} from the store's counts. A step with ids, or with no filter after it,
 * is left as it is.
 */
public final class LockstepGraphStepStrategy
        extends AbstractTraversalStrategy<TraversalStrategy.ProviderOptimizationStrategy>
        implements TraversalStrategy.ProviderOptimizationStrategy {
    private static final long serialVersionUID = 1;
    private static final LockstepGraphStepStrategy INSTANCE = new LockstepGraphStepStrategy();

    private LockstepGraphStepStrategy() {}

    public static LockstepGraphStepStrategy instance() {
        return INSTANCE;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        for (int i = 0; i < traversal.getSteps().size(); i++) {
            Step<?, ?> step = traversal.getSteps().get(i);
            if (step instanceof GraphStepContract<?, ?> start
                    && !(step instanceof LockstepGraphStep)
                    && hasNoIds(start)
                    && !TraversalHelper.onGraphComputer(traversal)) {
                countDirectly(fold(start, traversal), traversal);
            }
        }
    }

    private static boolean hasNoIds(GraphStepContract<?, ?> step) {
        Object[] ids = step.getIds();
        return ids != null && ids.length == 0;
    }

    /** Returns the step that then stands in this one's place. */
    private static <S, E extends Element> GraphStepContract<S, E> fold(
            GraphStepContract<S, E> start, Traversal.Admin<?, ?> traversal) {
        var folded = new LockstepGraphStep<>(start);
        for (Step<?, ?> step = start.getNextStep();
                step instanceof HasStep || isUnlabelledBarrier(step);
                step = step.getNextStep()) {
            if (step instanceof HasStep<?> has) {
                has.getHasContainers().forEach(folded::addHasContainer);
                has.getLabels().forEach(folded::addLabel);
                traversal.removeStep(has);
            }
        }
        if (folded.getHasContainers().isEmpty()) {
            return start;
        }
        TraversalHelper.replaceStep(start, folded, traversal);
        return folded;
    }

    private static boolean isUnlabelledBarrier(Step<?, ?> step) {
        return step instanceof NoOpBarrierStep && step.getLabels().isEmpty();
    }

    private static void countDirectly(GraphStepContract<?, ?> start, Traversal.Admin<?, ?> traversal) {
        List<HasContainer> filters =
                start instanceof LockstepGraphStep<?, ?> folded ? List.copyOf(folded.getHasContainers()) : List.of();
        if (start.isStartStep()
                && traversal.isRoot()
                && start.getNextStep() instanceof CountGlobalStep<?> count
                && traversal.getGraph().map(Session::of).isPresent()
                && filters.stream().allMatch(filter -> T.label.getAccessor().equals(filter.getKey()))) {
            var counted = new LockstepCountStep(
                    traversal, start.returnsVertex() ? ElementKind.VERTEX : ElementKind.EDGE, filters);
            count.getLabels().forEach(counted::addLabel);
            traversal.removeStep(start);
            traversal.removeStep(count);
            traversal.addStep(0, counted);
        }
    }
}
