package org.lockstepgraph.spark;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.MessageScope;
import org.apache.tinkerpop.gremlin.process.computer.Messenger;
import org.apache.tinkerpop.gremlin.process.computer.VertexComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.util.StaticVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;

/**
 * A user's program. Each vertex that has "value"s tells them to its out-neighbours. They keep each under "heard", with
 * the teller's id as a meta-property, in place of what they had there.
 */
public final class Gossip extends StaticVertexProgram<Gossip.Rumour> {
    static final String HEARD = "heard";
    static final String MESSAGES = "messages";
    private static final String SCRATCH = "scratch";
    private static final MessageScope.Local<Rumour> ONWARD = MessageScope.Local.of(__::outE);

    /** Neither Serializable nor with a constructor that takes nothing. */
    static final class Rumour {
        final List<Object> teller;
        final List<Object> values = new ArrayList<>();

        Rumour(Vertex vertex) {
            teller = List.of(vertex.id());
            vertex.values("value").forEachRemaining(values::add);
        }
    }

    @Override
    public void setup(Memory memory) {
        memory.set(MESSAGES, 0L);
    }

    @Override
    public void execute(Vertex vertex, Messenger<Rumour> messenger, Memory memory) {
        if (memory.isInitialIteration()) {
            List<VertexProperty<Object>> old = new ArrayList<>();
            vertex.properties(HEARD).forEachRemaining(old::add);
            old.forEach(VertexProperty::remove);
            vertex.property(SCRATCH, true);
            if (vertex.properties("value").hasNext()) {
                messenger.sendMessage(ONWARD, new Rumour(vertex));
            }
            return;
        }
        messenger.receiveMessages().forEachRemaining(rumour -> {
            memory.add(MESSAGES, 1L);
            for (Object value : rumour.values) {
                vertex.property(VertexProperty.Cardinality.list, HEARD, value, "from", rumour.teller.get(0));
            }
        });
    }

    @Override
    public boolean terminate(Memory memory) {
        return !memory.isInitialIteration();
    }

    @Override
    public Set<VertexComputeKey> getVertexComputeKeys() {
        return Set.of(VertexComputeKey.of(HEARD, false), VertexComputeKey.of(SCRATCH, true));
    }

    @Override
    @SuppressWarnings("rawtypes")
    public Set<MemoryComputeKey> getMemoryComputeKeys() {
        return new HashSet<>(Set.of(MemoryComputeKey.of(MESSAGES, Operator.sumLong, false, false)));
    }

    @Override
    public Set<MessageScope> getMessageScopes(Memory memory) {
        return Set.of(ONWARD);
    }

    @Override
    public GraphComputer.ResultGraph getPreferredResultGraph() {
        return GraphComputer.ResultGraph.NEW;
    }

    @Override
    public GraphComputer.Persist getPreferredPersist() {
        return GraphComputer.Persist.EDGES;
    }
}
