package org.lockstepgraph.computer.kernel;

import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.HashMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.lockstepgraph.algorithm.LeastAncestor;
import org.lockstepgraph.algorithm.WeakComponents;
import org.lockstepgraph.computer.element.Elements;
import org.lockstepgraph.computer.element.Halted;
import org.lockstepgraph.parallel.Interrupts;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdText;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.traversal.Incident;

/**
 * {@code ConnectedComponentVertexProgram}: each vertex gets the least id, as text, of those that reach it. Along
 * {@code bothE()} that is the least in its component; along one direction it is not.
 */
final class ConnectedComponentKernel implements Kernel {
    private final ProgramState state;
    private final Incident edges;

    ConnectedComponentKernel(ProgramState state) {
        this.state = state;
        // The program borrows PageRank's key.
        this.edges = state.edges("gremlin.pageRankVertexProgram.edgeTraversal", Direction.BOTH);
    }

    @Override
    public Map<ColumnName, Column> run(Elements elements, Memory.Admin memory, Job job) {
        Snapshot snapshot = elements.snapshot();
        job.requireMemory(16L * snapshot.vertexCount());
        int[] labels = edges.direction() == Direction.BOTH
                ? leastOfComponent(snapshot, job)
                : LeastAncestor.of(
                        edges.adjacency(snapshot.topology(), job).out(), IdText.sorted(snapshot.vertexIds()), job);

        Map<ColumnName, Column> results = new HashMap<>();
        if (state.configuration.containsKey(TraversalVertexProgram.HALTED_TRAVERSERS)) {
            results.putAll(Halted.fromMaster(state.configuration, snapshot).results());
        }
        String property = state.configuration.getString(
                "gremlin.connectedComponentVertexProgram.property", ConnectedComponentVertexProgram.COMPONENT);
        results.put(ColumnName.vertexValues(property), IdText.column(snapshot.vertexIds(), labels));
        return results;
    }

    private int[] leastOfComponent(Snapshot snapshot, Job job) {
        int[] roots = WeakComponents.roots(
                snapshot.topology().select(edges.labels(), job).directed(), job);
        IntComparator byText = IdText.order(snapshot.vertexIds());
        // A root precedes the rest of its component, so its slot is set before they read it.
        int[] least = new int[roots.length];
        for (int vertex = 0; vertex < roots.length; vertex++) {
            Interrupts.checkAt(vertex);
            int root = roots[vertex];
            if (root == vertex || byText.compare(vertex, least[root]) < 0) {
                least[root] = vertex;
            }
        }
        for (int vertex = 0; vertex < roots.length; vertex++) {
            roots[vertex] = least[roots[vertex]];
        }
        return roots;
    }
}
