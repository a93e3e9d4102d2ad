package org.lockstepgraph.computer.kernel;

import java.util.Map;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.clustering.peerpressure.PeerPressureVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.search.path.ShortestPathVertexProgram;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.element.Elements;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.traversal.operator.NotCovered;

/** Stands in for one of TinkerPop's programs. */
public interface Kernel {
    /**
     * Runs on a graph without filters, leaves in the memory what the program would, and returns the columns that the
     * program would write.
     *
     * @throws NotCovered before any effect, if the data is of a kind that only the program handles
     */
    Map<ColumnName, Column> run(Elements elements, Memory.Admin memory, Job job);

    /**
     * The kernel for a program of exactly one of the four classes, since a subclass may do anything; else null.
     *
     * @throws NotCovered if the kernel does not cover the program's options
     */
    static @Nullable Kernel of(VertexProgram<?> program, Graph graph) {
        Class<?> type = program.getClass();
        if (type == PageRankVertexProgram.class) {
            return new PageRankKernel(new ProgramState(program, graph));
        } else if (type == ConnectedComponentVertexProgram.class) {
            return new ConnectedComponentKernel(new ProgramState(program, graph));
        } else if (type == PeerPressureVertexProgram.class) {
            return new PeerPressureKernel(new ProgramState(program, graph));
        } else if (type == ShortestPathVertexProgram.class) {
            return new ShortestPathKernel(new ProgramState(program, graph));
        }
        return null;
    }
}
