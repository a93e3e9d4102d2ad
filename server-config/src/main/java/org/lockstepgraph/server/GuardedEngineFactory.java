package org.lockstepgraph.server;

import java.util.List;
import org.apache.tinkerpop.gremlin.jsr223.AbstractGremlinScriptEngineFactory;
import org.apache.tinkerpop.gremlin.jsr223.GremlinScriptEngine;

/** Lets {@code ServiceLoader} find the engine, since each session looks its engines up anew. Internal. */
public final class GuardedEngineFactory extends AbstractGremlinScriptEngineFactory {
    static final String LANGUAGE = "gremlin-lockstep";

    public GuardedEngineFactory() {
        super(LANGUAGE, LANGUAGE, List.of(), List.of());
    }

    @Override
    public GremlinScriptEngine getScriptEngine() {
        return new GuardedEngine(this);
    }

    @Override
    public String getMethodCallSyntax(String receiver, String method, String... arguments) {
        return receiver + "." + method + "(" + String.join(", ", arguments) + ")";
    }

    @Override
    public String getOutputStatement(String text) {
        throw new UnsupportedOperationException("Gremlin cannot print.");
    }
}
