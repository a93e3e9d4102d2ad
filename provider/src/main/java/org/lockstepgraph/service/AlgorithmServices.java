package org.lockstepgraph.service;

import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.computer.SnapshotGraph;
import org.lockstepgraph.procedure.Algorithm;
import org.lockstepgraph.procedure.Catalog;

/** {@code lockstep.pageRank} and every other algorithm of the {@link Catalog}. Internal. */
public final class AlgorithmServices {
    private AlgorithmServices() {}

    public static void register(Services services, ComputerHost host) {
        for (Algorithm algorithm : new Catalog().all()) {
            services.register(
                    algorithm.signature(),
                    arguments -> algorithm.run(host, arguments).forGremlin(host.graph()));
        }
    }

    /** Gives a graph that has no store the services that need none, and returns it. */
    public static SnapshotGraph offeredBy(SnapshotGraph graph) {
        ComputerHost host = graph.host();
        var services = new Services(host.pool());
        register(services, host);
        SubgraphService.register(services, host);
        graph.offer(services, LocalCallStrategy.instance());
        return graph;
    }
}
