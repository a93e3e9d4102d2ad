package org.lockstepgraph.server;

import org.apache.tinkerpop.gremlin.process.computer.traversal.step.VertexComputing;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.TraversalVertexProgramStep;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MergeStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/** Goes with an operator's filter, and refuses the steps that the filter does not rewrite, which see what it hides. */
final class BlindSpotStrategy extends AbstractTraversalStrategy<TraversalStrategy.VerificationStrategy>
        implements TraversalStrategy.VerificationStrategy {
    private static final long serialVersionUID = 1;

    private BlindSpotStrategy() {}

    static TraversalSource addIfFiltered(TraversalSource source) {
        boolean filtered = source.getStrategies().toList().stream()
                .anyMatch(strategy -> StrategyRules.FILTERS.contains(strategy.getClass()));
        return filtered ? source.withStrategies(new BlindSpotStrategy()) : source;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        for (Step<?, ?> step : traversal.getSteps()) {
            if (step instanceof VertexComputing && !(step instanceof TraversalVertexProgramStep)) {
                throw new Refusal("an algorithm would run on the whole graph, of which this server shows only a part.");
            } else if (step instanceof MergeStepContract
                    && TraversalHelper.getRootTraversal(traversal)
                            .getStrategies()
                            .getStrategy(SubgraphStrategy.class)
                            .isPresent()) {
                throw new Refusal("a merge would search the whole graph, of which this server shows only a part.");
            }
        }
    }
}
