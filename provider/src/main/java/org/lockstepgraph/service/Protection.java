package org.lockstepgraph.service;

import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.VerificationException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.procedure.Algorithm;

/** Strategies work by rewriting steps, and cannot see into a service. So a call that would get round one is refused. */
final class Protection {
    /** Of the services in a family, such as {@code view.*}, those that change nothing that is stored. */
    private static final Set<String> READERS =
            Set.of("index.list", "job.cancel", "job.list", "view.await", "view.list");

    private Protection() {}

    static void check(Signature signature, Arguments arguments, Traversal.Admin<?, ?> caller) {
        String service = signature.name();
        for (TraversalStrategy<?> strategy :
                TraversalHelper.getRootTraversal(caller).getStrategies()) {
            if (strategy instanceof SubgraphStrategy || strategy instanceof PartitionStrategy) {
                throw new VerificationException(
                        service + " works on the whole graph, so it cannot be called under "
                                + strategy.getClass().getSimpleName()
                                + ". Choose a part of the graph by the service's own parameters.",
                        caller);
            } else if (strategy instanceof ReadOnlyStrategy && writes(signature, arguments)) {
                throw new VerificationException(
                        "This call of " + service + " would write, and the traversal is read only.", caller);
            }
        }
    }

    private static boolean writes(Signature signature, Arguments arguments) {
        String name = signature.name().substring(Services.PREFIX.length());
        return name.contains(".")
                ? !READERS.contains(name)
                : signature.parameters().contains(Algorithm.WRITE) && arguments.isGiven(Algorithm.WRITE);
    }
}
