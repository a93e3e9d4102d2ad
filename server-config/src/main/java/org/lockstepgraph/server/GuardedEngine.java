package org.lockstepgraph.server;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.Map;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.apache.tinkerpop.gremlin.jsr223.GremlinScriptEngine;
import org.apache.tinkerpop.gremlin.jsr223.GremlinScriptEngineFactory;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.script.GremlinScript;
import org.lockstepgraph.script.GremlinSyntaxException;

/** Runs a client's text as Gremlin, with no Groovy. Variables that it assigns go into the bindings, as sessions need. */
final class GuardedEngine extends AbstractScriptEngine implements GremlinScriptEngine {
    private final GremlinScriptEngineFactory factory;

    GuardedEngine(GremlinScriptEngineFactory factory) {
        this.factory = factory;
    }

    @Override
    public @Nullable Object eval(String text, ScriptContext context) {
        Bindings bindings = context.getBindings(ScriptContext.ENGINE_SCOPE);
        Map<String, Object> visible = new HashMap<>(bindings);
        visible.values().removeIf(Graph.class::isInstance);
        var plain = new PlainText(text, bindings.keySet());
        visible.putAll(plain.values());
        GremlinScript script = compile(plain.text(), visible);
        Object result = script.run();
        script.variables().keySet().removeAll(plain.values().keySet());
        bindings.putAll(script.variables());
        return result instanceof TraversalSource || result instanceof Transaction ? result.toString() : result;
    }

    private static GremlinScript compile(String text, Map<String, Object> bindings) {
        try {
            return GremlinScript.compile(text, bindings, new ScriptGuard());
        } catch (GremlinSyntaxException e) {
            // With no cause, because the server reports only the deepest.
            throw new IllegalArgumentException(
                    e.getMessage() + (e.mayBeGroovy() ? " This server reads Gremlin, and runs no Groovy." : ""));
        }
    }

    @Override
    public @Nullable Object eval(Reader reader, ScriptContext context) throws ScriptException {
        var text = new StringWriter();
        try {
            reader.transferTo(text);
        } catch (IOException e) {
            throw new ScriptException(e);
        }
        return eval(text.toString(), context);
    }

    @Override
    public Traversal.Admin<?, ?> eval(Bytecode bytecode, Bindings bindings, String traversalSource) {
        throw new UnsupportedOperationException("An engine is given bytecode only to run its lambdas.");
    }

    @Override
    public Bindings createBindings() {
        return new SimpleBindings();
    }

    @Override
    public GremlinScriptEngineFactory getFactory() {
        return factory;
    }
}
