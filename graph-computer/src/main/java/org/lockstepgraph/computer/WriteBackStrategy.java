package org.lockstepgraph.computer;

import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.VertexProgramStep;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.VerificationException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/** Extends {@code ReadOnlyStrategy}, which looks only for steps that write, to jobs that write their results back. */
final class WriteBackStrategy extends AbstractTraversalStrategy<TraversalStrategy.VerificationStrategy>
        implements TraversalStrategy.VerificationStrategy {
    static final WriteBackStrategy INSTANCE = new WriteBackStrategy();

    private static final long serialVersionUID = 1L;

    private WriteBackStrategy() {}

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (traversal.getStrategies().getStrategy(ReadOnlyStrategy.class).isEmpty()) {
            return;
        }
        for (VertexProgramStep job : TraversalHelper.getStepsOfAssignableClass(VertexProgramStep.class, traversal)) {
            Computer computer = job.getComputer();
            if (computer.getResultGraph() == GraphComputer.ResultGraph.ORIGINAL
                    && computer.getPersist() != null
                    && computer.getPersist() != GraphComputer.Persist.NOTHING) {
                throw new VerificationException(
                        "ResultGraph.ORIGINAL would write to the graph, and the traversal is read only.", traversal);
            }
        }
    }
}
