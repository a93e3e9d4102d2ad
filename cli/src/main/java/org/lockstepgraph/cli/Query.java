package org.lockstepgraph.cli;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.script.GremlinScript;
import org.lockstepgraph.script.GremlinSyntaxException;

/** Runs a query: at once if it is plain Gremlin, and in Groovy, which is slow to start, only if it needs that. */
final class Query {
    private Query() {}

    /** The results of the last statement, with {@code g} and {@code graph} bound. */
    static Iterator<?> run(String text, Graph graph) {
        Map<String, Object> bindings = Map.of("g", graph.traversal(), "graph", graph);
        GremlinScript script;
        try {
            script = GremlinScript.compile(text, bindings);
        } catch (GremlinSyntaxException refusal) {
            if (!refusal.mayBeGroovy()) {
                throw refusal;
            }
            return results(GroovyScript.run(text, bindings, refusal));
        }
        return results(script.run());
    }

    private static Iterator<?> results(@Nullable Object value) {
        if (value == null) {
            return Collections.emptyIterator();
        } else if (value instanceof Iterator<?> iterator) {
            return iterator;
        } else if (value instanceof Collection<?> collection) {
            return collection.iterator();
        } else if (value instanceof Object[] array) {
            return Arrays.asList(array).iterator();
        } else if (value instanceof Optional<?> optional) {
            return optional.stream().iterator();
        }
        return List.of(value).iterator();
    }
}
