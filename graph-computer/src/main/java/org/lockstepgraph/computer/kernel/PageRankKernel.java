package org.lockstepgraph.computer.kernel;

import java.util.Arrays;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.algorithm.PageRank;
import org.lockstepgraph.computer.element.Elements;
import org.lockstepgraph.computer.element.Halted;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Adjacency;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.DoubleColumn;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.traversal.Incident;
import org.lockstepgraph.traversal.operator.NotCovered;

/**
 * {@code PageRankVertexProgram}. Its iteration 0 counts edges and its iteration 1 sets the first ranks, so its
 * iteration k is the algorithm's round k - 1.
 */
final class PageRankKernel implements Kernel {
    private static final String PREFIX = "gremlin.pageRankVertexProgram.";

    private final Incident edges;
    private final boolean seeded;
    private final String property;
    private final PageRank algorithm;

    PageRankKernel(ProgramState state) {
        edges = state.edges(PREFIX + "edgeTraversal", Direction.OUT);
        seeded = state.isSeeded(PREFIX + "initialRankTraversal");
        property = state.configuration.getString(PREFIX + "property");
        double alpha = state.configuration.getDouble(PREFIX + "alpha");
        double epsilon = state.configuration.getDouble(PREFIX + "epsilon");
        int iterations = state.configuration.getInt(PREFIX + "maxIterations");
        if (!(alpha >= 0 && alpha <= 1 && epsilon <= 1 && iterations >= 1)) {
            throw new NotCovered("alpha is outside 0 to 1, or the program stops before it sets a rank");
        }
        algorithm = new PageRank(alpha, iterations - 1, epsilon);
    }

    @Override
    public Map<ColumnName, Column> run(Elements elements, Memory.Admin memory, Job job) {
        Snapshot snapshot = elements.snapshot();
        job.requireMemory(24L * snapshot.vertexCount());
        double[] seeds =
                seeded ? Arrays.stream(Halted.bulks(snapshot)).asDoubleStream().toArray() : null;
        boolean settled = firstChange(seeds, snapshot.vertexColumn(property)) < algorithm.tolerance();
        PageRank rounds = settled ? new PageRank(algorithm.damping(), 0, 0) : algorithm;
        Adjacency graph = edges.adjacency(snapshot.topology(), job);
        PageRank.Ranks result = rounds.run(graph, seeds, job);
        memory.setIteration(result.rounds() + 1);
        return Map.of(ColumnName.vertexValues(property), new DoubleColumn(result.ranks(), null));
    }

    /** The program measures its first ranks against any that the graph has under the key, and else against 0. */
    private double firstChange(double @Nullable [] seeds, Column before) {
        if (!(before instanceof DoubleColumn) && before.count() > 0) {
            throw new NotCovered("the key '" + property + "' holds values that are not doubles");
        }
        double change = 0;
        for (int vertex = 0; vertex < before.size(); vertex++) {
            double earlier = before instanceof DoubleColumn stored && stored.has(vertex) ? stored.getDouble(vertex) : 0;
            change += Math.abs((seeds == null ? 1.0 / before.size() : seeds[vertex]) - earlier);
        }
        return change;
    }
}
