package org.lockstepgraph.computer;

import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.VertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/** Passes the {@code lockstep.*} options of {@code g.with(key, value)} to each job, as {@code configure} would. */
final class JobOptionsStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    static final JobOptionsStrategy INSTANCE = new JobOptionsStrategy();

    private static final long serialVersionUID = 1L;

    private JobOptionsStrategy() {}

    @Override
    public Set<Class<? extends DecorationStrategy>> applyPrior() {
        return Set.of(VertexProgramStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        Map<String, Object> options = traversal
                .getStrategies()
                .getStrategy(OptionsStrategy.class)
                .map(OptionsStrategy::getOptions)
                .orElse(Map.of());
        options.forEach((key, value) -> {
            if (key.startsWith("lockstep.")) {
                TraversalHelper.getStepsOfAssignableClass(VertexProgramStep.class, traversal)
                        .forEach(job -> job.setComputer(job.getComputer().configure(key, value)));
            }
        });
    }
}
