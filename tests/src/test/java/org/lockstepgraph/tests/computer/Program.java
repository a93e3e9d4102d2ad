package org.lockstepgraph.tests.computer;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.MessageCombiner;
import org.apache.tinkerpop.gremlin.process.computer.MessageScope;
import org.apache.tinkerpop.gremlin.process.computer.Messenger;
import org.apache.tinkerpop.gremlin.process.computer.VertexComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.util.StaticVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** A test's VertexProgram: a lambda that runs for some supersteps, writes the key "out" and adds to the list "log". */
@SuppressWarnings("rawtypes")
public final class Program extends StaticVertexProgram<Object> {
    public static final String OUT = "out";
    public static final String LOG = "log";

    /** What a vertex does. */
    @FunctionalInterface
    public interface Body {
        void execute(Vertex vertex, Messenger<Object> messenger, Memory memory) throws Exception;
    }

    private final int supersteps;
    private final Body body;
    private MessageCombiner<Object> combiner;

    public Program(int supersteps, Body body) {
        this.supersteps = supersteps;
        this.body = body;
    }

    public Program combining(MessageCombiner<Object> messageCombiner) {
        combiner = messageCombiner;
        return this;
    }

    @Override
    public void setup(Memory memory) {}

    @Override
    public void execute(Vertex vertex, Messenger<Object> messenger, Memory memory) {
        try {
            body.execute(vertex, messenger, memory);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public boolean terminate(Memory memory) {
        return memory.getIteration() + 1 >= supersteps;
    }

    @Override
    public Set<VertexComputeKey> getVertexComputeKeys() {
        return Set.of(VertexComputeKey.of(OUT, false));
    }

    @Override
    public Set<MemoryComputeKey> getMemoryComputeKeys() {
        return new HashSet<>(Set.of(MemoryComputeKey.of(LOG, Operator.addAll, false, false)));
    }

    @Override
    public Optional<MessageCombiner<Object>> getMessageCombiner() {
        return Optional.ofNullable(combiner);
    }

    @Override
    public Set<MessageScope> getMessageScopes(Memory memory) {
        return Set.of();
    }

    @Override
    public GraphComputer.ResultGraph getPreferredResultGraph() {
        return GraphComputer.ResultGraph.NEW;
    }

    @Override
    public GraphComputer.Persist getPreferredPersist() {
        return GraphComputer.Persist.VERTEX_PROPERTIES;
    }
}
