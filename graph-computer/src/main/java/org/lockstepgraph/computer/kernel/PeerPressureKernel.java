package org.lockstepgraph.computer.kernel;

import java.util.Arrays;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.lockstepgraph.algorithm.PeerPressure;
import org.lockstepgraph.computer.element.Elements;
import org.lockstepgraph.computer.element.Halted;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Adjacency;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdText;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.traversal.Incident;
import org.lockstepgraph.traversal.operator.NotCovered;

/** {@code PeerPressureVertexProgram}. A cluster is named by a vertex's id, and ties go to the least as text. */
final class PeerPressureKernel implements Kernel {
    private static final String PREFIX = "gremlin.peerPressureVertexProgram.";

    private final Incident edges;
    private final boolean seeded;
    private final String property;
    private final int maxRounds;
    private final boolean distributesVote;

    PeerPressureKernel(ProgramState state) {
        edges = state.edges(PREFIX + "edgeTraversal", Direction.OUT);
        // The program keeps this one under PageRank's prefix.
        seeded = state.isSeeded("gremlin.pageRankVertexProgram.initialVoteStrengthTraversal");
        property = state.configuration.getString(PREFIX + "property");
        maxRounds = state.configuration.getInt(PREFIX + "maxIterations");
        distributesVote = state.configuration.getBoolean(PREFIX + "distributeVote");
        if (distributesVote && (maxRounds < 0 || edges.direction() == Direction.BOTH)) {
            throw new NotCovered("votes are distributed over both directions, or for no round");
        }
    }

    @Override
    public Map<ColumnName, Column> run(Elements elements, Memory.Admin memory, Job job) {
        Snapshot snapshot = elements.snapshot();
        job.requireMemory(44L * snapshot.vertexCount());
        Adjacency graph = edges.adjacency(snapshot.topology(), job);
        // Clusters are numbered in the order of their ids' text, so that the least number wins a tie.
        int[] founders = IdText.sorted(snapshot.vertexIds());
        int[] first = new int[founders.length];
        for (int cluster = 0; cluster < founders.length; cluster++) {
            first[founders[cluster]] = cluster;
        }
        PeerPressure.Result result = PeerPressure.run(graph, first, strengths(snapshot, graph), maxRounds, job);
        memory.setIteration(result.rounds() + (distributesVote ? 1 : 0));
        Arrays.setAll(first, vertex -> founders[result.clusters()[vertex]]);
        return Map.of(
                ColumnName.vertexValues(property), snapshot.vertexIds().column().gather(first));
    }

    private double[] strengths(Snapshot snapshot, Adjacency graph) {
        long[] bulks = seeded ? Halted.bulks(snapshot) : null;
        double[] strengths = new double[snapshot.vertexCount()];
        Arrays.setAll(
                strengths,
                vertex -> (bulks == null ? 1.0 : (double) bulks[vertex])
                        / (distributesVote ? graph.out().degree(vertex) : 1));
        return strengths;
    }
}
