package org.lockstepgraph.algorithm;

import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.parallel.Job;

/**
 * Communities of high modularity by the Louvain method (Blondel et al., 2008), whatever the direction of the edges.
 *
 * <p>Nodes move to the community that gains most ({@link LocalMoving}); each community then becomes one node of a smaller
 * graph. A community can fall apart when a node that held it together leaves, which {@link Leiden} prevents. The seed
 * sets the order of the moves, and the number of workers changes nothing.
 *
 * @param resolution above 1 favours smaller communities
 * @param iterations how often to run, each time from the communities of the time before
 */
public record Louvain(double resolution, int iterations, long seed) {
    private static final ModularitySearch.Pieces WHOLE = (level, communities, tallies, job) -> communities;

    static final Procedure PROCEDURE = ModularitySearch.procedure(
            "louvain", "Each vertex's community, as the least id in it, chosen for a high modularity.", WHOLE);

    public Communities run(ArrayGraph graph, Job job) {
        return ModularitySearch.run(graph, WHOLE, resolution, iterations, seed, job);
    }
}
