package org.lockstepgraph.traversal;

import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ProfileStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ProfileStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.traversal.operator.NotCovered;

/**
 * Puts an {@link ArrayStep} after the longest front of a traversal that array operators cover. It follows
 * {@code ProfileStrategy}, so its step takes the row of the last step that it stands for, and later rows keep their places.
 */
public final class ArrayStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    private static final long serialVersionUID = 1L;
    private static final ArrayStrategy INSTANCE = new ArrayStrategy();

    private ArrayStrategy() {}

    public static ArrayStrategy instance() {
        return INSTANCE;
    }

    @Override
    public Set<Class<? extends FinalizationStrategy>> applyPrior() {
        return Set.of(ProfileStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (!traversal.isRoot()
                || !(traversal.getStartStep() instanceof GraphStep<?, ?> start)
                || !start.isStartStep()) {
            return;
        }
        ArraySource.Holder holder = holder(traversal);
        if (holder == null) {
            return;
        }
        boolean scans = start.getIds() != null && start.getIds().length == 0 && !holder.usesIndex();
        if ((!scans && !hasHop(traversal)) || holder.arraySource() == null) {
            return;
        }
        try {
            ArrayPlan plan = ArrayPlan.of(traversal, scans, front -> scans ? front.works() : front.walks());
            // Ordinary steps are lazy, so the front would see what the later ones write.
            if (!plan.isWhole()
                    && !plan.endsInBarrier()
                    && TraversalHelper.anyStepRecursively(ArrayStrategy::mayWrite, traversal)) {
                throw new NotCovered("a later step may change the graph");
            }
            traversal.addStep(plan.covered(), new ArrayStep(traversal, plan, scans));
        } catch (NotCovered e) {
            if (hasHop(traversal)) {
                boolean takesFirstRow = start.getNextStep() instanceof ProfileStep;
                traversal.addStep(
                        1,
                        new NoteStep<>(
                                traversal,
                                () -> "NotOnArrays(" + e.reason() + ")" + (takesFirstRow ? " " + start : "")));
            }
        }
    }

    static ArraySource.@Nullable Holder holder(Traversal.Admin<?, ?> traversal) {
        if (traversal.getStartStep() instanceof ArraySource.Holder holder) {
            return holder;
        }
        Graph graph = traversal.getGraph().orElse(null);
        if (graph instanceof ArraySource.Holder holder) {
            return holder;
        }
        return graph != null && graph.features() instanceof ArraySource.Holder holder ? holder : null;
    }

    private static boolean hasHop(Traversal.Admin<?, ?> traversal) {
        for (Step<?, ?> step : traversal.getSteps()) {
            if (step instanceof VertexStepContract || step instanceof RepeatStep) {
                return true;
            }
        }
        return false;
    }

    private static boolean mayWrite(Step<?, ?> step) {
        return step instanceof Mutating || step instanceof LambdaHolder || step instanceof CallStepContract;
    }
}
