package org.lockstepgraph.cli;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.script.SimpleBindings;
import org.apache.tinkerpop.gremlin.jsr223.AbstractGremlinPlugin;
import org.apache.tinkerpop.gremlin.jsr223.DefaultBindingsCustomizer;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** Hands {@code graph} and {@code g} to the Console, which takes variables only from a plugin that it makes itself. Internal. */
public final class ConsoleBindings extends AbstractGremlinPlugin {
    private static final Map<String, Object> VARIABLES = new ConcurrentHashMap<>();

    public ConsoleBindings() {
        super("lockstep.graph", new DefaultBindingsCustomizer(new SimpleBindings(VARIABLES)));
    }

    static void bind(Graph graph) {
        VARIABLES.put("graph", graph);
        VARIABLES.put("g", graph.traversal());
    }
}
