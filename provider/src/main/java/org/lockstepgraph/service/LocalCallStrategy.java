package org.lockstepgraph.service;

import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.VertexComputing;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.TraversalVertexProgramStep;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.VerificationException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;

/**
 * Takes a traversal that calls a service back off the GraphComputer. Internal.
 *
 * <p>A GraphComputer never runs a starting {@code call()}, so the traversal would yield nothing, and its workers have no
 * transaction for our services to use. Where running it as an ordinary traversal would drop part of what was asked (a
 * vertex program, or the computer's filters), it is refused.
 */
public final class LocalCallStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private static final long serialVersionUID = 1;
    private static final LocalCallStrategy INSTANCE = new LocalCallStrategy();

    private LocalCallStrategy() {}

    public static LocalCallStrategy instance() {
        return INSTANCE;
    }

    @Override
    public Set<Class<? extends DecorationStrategy>> applyPrior() {
        return Set.of(VertexProgramStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (!traversal.isRoot() || !(traversal.getStartStep() instanceof VertexComputing) || !callsService(traversal)) {
            return;
        }
        List<VertexComputing> jobs = TraversalHelper.getStepsOfAssignableClass(VertexComputing.class, traversal);
        if (jobs.size() > 1 || !(jobs.get(0) instanceof TraversalVertexProgramStep job)) {
            throw new VerificationException(
                    "call() cannot share a traversal with a vertex program such as pageRank(). Use two traversals.",
                    traversal);
        }
        Computer computer = job.getComputer();
        if (computer.getVertices() != null || computer.getEdges() != null) {
            throw new VerificationException(
                    "call() does not honour a Computer's vertices() and edges(). Leave out withComputer(), and choose"
                            + " the part of the graph by the service's own parameters.",
                    traversal);
        }
        TraversalHelper.removeAllSteps(traversal);
        for (Step<?, ?> step : job.computerTraversal.get().getSteps()) {
            traversal.addStep(step);
        }
        for (GraphStep<?, ?> step : TraversalHelper.getStepsOfAssignableClassRecursively(GraphStep.class, traversal)) {
            rebind(step);
        }
    }

    /** The job's steps are clones, and a cloned {@code V()} reads its original's graph, which is by now an empty one. */
    @SuppressWarnings("unchecked") // The step says which kind of element it returns.
    private static <E extends Element> void rebind(GraphStep<?, E> step) {
        step.setIteratorSupplier(() -> {
            Graph graph = step.getTraversal().getGraph().orElseThrow();
            return (Iterator<E>) (step.returnsVertex() ? graph.vertices(step.getIds()) : graph.edges(step.getIds()));
        });
    }

    private static boolean callsService(Traversal.Admin<?, ?> root) {
        boolean startsWithCall = root.getStartStep() instanceof TraversalVertexProgramStep job
                && job.computerTraversal.get().getStartStep() instanceof CallStepContract;
        return startsWithCall
                || TraversalHelper.anyStepRecursively(
                        step -> step instanceof CallStepContract<?, ?> call
                                && String.valueOf(call.getServiceName()).startsWith(Services.PREFIX),
                        root);
    }
}
