package org.lockstepgraph.spark;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.MapReduce;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.MessageScope;
import org.apache.tinkerpop.gremlin.process.computer.Messenger;
import org.apache.tinkerpop.gremlin.process.computer.VertexComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.step.LocalBarrier;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMatrix;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * A traversal's program as the driver runs it, with the corrections that our own computer makes between supersteps. The
 * state that it stores is the plain program's, so that is what executors run.
 */
@SuppressWarnings("rawtypes") // VertexProgram's own signatures are raw.
final class MasterProgram implements VertexProgram<TraverserSet<Object>> {
    /** The ids of the barriers that executors have added to, and that the driver has yet to release. */
    private static final String FILLED = "gremlin.traversalVertexProgram.mutatedMemoryKeys";

    private final TraversalVertexProgram program;
    private final TraversalMatrix<?, ?> steps;
    private final ResultOrder order;

    MasterProgram(TraversalVertexProgram program) {
        this.program = program;
        steps = new TraversalMatrix<>(program.getTraversal().get());
        order = new ResultOrder(program.getTraversal().get());
    }

    @Override
    public boolean terminate(Memory memory) {
        return order.keptThrough(this::releaseBarriers, memory);
    }

    /**
     * While traversers wait at vertices, as for {@code aggregate()}, the driver's barriers stay shut, or a {@code count()}
     * would come in parts. Those that do open are emptied, or each round of a loop would release their traversers again.
     */
    private boolean releaseBarriers(Memory memory) {
        Set<String> filled = memory.get(FILLED);
        Set<String> due = new HashSet<>(filled);
        due.removeIf(id -> !(steps.getStepById(id) instanceof LocalBarrier));
        if (due.isEmpty()) {
            due.addAll(filled);
        }
        memory.set(FILLED, due);
        if (program.terminate(memory)) {
            return true;
        }
        Set<String> shut = new HashSet<>(filled);
        if (memory.<Set<String>>get(FILLED).isEmpty()) {
            shut.removeAll(due);
            for (String id : due) {
                Object held = memory.exists(id) ? memory.get(id) : null;
                if (held instanceof TraverserSet || held instanceof Map) {
                    memory.set(id, null);
                }
            }
        }
        memory.set(FILLED, shut);
        return false;
    }

    @Override
    public void storeState(Configuration configuration) {
        program.storeState(configuration);
    }

    @Override
    public void setup(Memory memory) {
        program.setup(memory);
    }

    @Override
    public void execute(Vertex vertex, Messenger<TraverserSet<Object>> messenger, Memory memory) {
        program.execute(vertex, messenger, memory);
    }

    @Override
    public Set<VertexComputeKey> getVertexComputeKeys() {
        return program.getVertexComputeKeys();
    }

    @Override
    public Set<MemoryComputeKey> getMemoryComputeKeys() {
        return program.getMemoryComputeKeys();
    }

    @Override
    public Set<MessageScope> getMessageScopes(Memory memory) {
        return program.getMessageScopes(memory);
    }

    @Override
    public Set<MapReduce> getMapReducers() {
        return program.getMapReducers();
    }

    @Override
    public GraphComputer.ResultGraph getPreferredResultGraph() {
        return program.getPreferredResultGraph();
    }

    @Override
    public GraphComputer.Persist getPreferredPersist() {
        return program.getPreferredPersist();
    }

    @Override
    public MasterProgram clone() {
        return new MasterProgram(program.clone());
    }
}
