package org.lockstepgraph.computer;

import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.TraversalVertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.optimization.MessagePassingReductionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/**
 * Undoes {@link MessagePassingReductionStrategy} where it has put {@code out().elementMap()} in a {@code local()}. It does
 * not know that this step reads the neighbour, which a vertex cannot do. Without a barrier in it, {@code local()} changes
 * no result.
 */
final class ElementMapStrategy extends AbstractTraversalStrategy<TraversalStrategy.OptimizationStrategy>
        implements TraversalStrategy.OptimizationStrategy {
    private static final long serialVersionUID = 1L;

    @Override
    public Set<Class<? extends OptimizationStrategy>> applyPrior() {
        return Set.of(MessagePassingReductionStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        TraversalHelper.getFirstStepOfAssignableClass(TraversalVertexProgramStep.class, traversal)
                .filter(job -> TraversalHelper.hasStepOfAssignableClassRecursively(
                        ElementMapStep.class, job.computerTraversal.get()))
                .ifPresent(job -> job.setComputerTraversal(unwrapped(job.computerTraversal.getPure())));
    }

    private static Traversal.Admin<?, ?> unwrapped(Traversal.Admin<?, ?> traversal) {
        for (LocalStep<?, ?> local : TraversalHelper.getStepsOfClass(LocalStep.class, traversal)) {
            Traversal.Admin<?, ?> child = local.getLocalChildren().get(0);
            if (local.getLabels().isEmpty()
                    && TraversalHelper.hasStepOfAssignableClassRecursively(ElementMapStep.class, child)
                    && !TraversalHelper.hasStepOfAssignableClassRecursively(Barrier.class, child)) {
                for (Step<?, ?> step : child.getSteps()) {
                    traversal.addStep(TraversalHelper.stepIndex(local, traversal), step);
                }
                traversal.removeStep(local);
            }
        }
        return traversal;
    }
}
