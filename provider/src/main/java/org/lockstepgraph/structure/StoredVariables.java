package org.lockstepgraph.structure;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.GraphVariableHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.lockstepgraph.store.Setting;

/** The graph's variables, which are read and written in the calling thread's transaction. */
final class StoredVariables implements Graph.Variables {
    private final Session session;

    StoredVariables(Session session) {
        this.session = session;
    }

    @Override
    public Map<String, Object> asMap() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(session.get().settings(Setting.Space.VARIABLE)));
    }

    @Override
    public Set<String> keys() {
        return asMap().keySet();
    }

    @Override
    @SuppressWarnings("unchecked") // The caller says what it stored.
    public <R> Optional<R> get(String key) {
        return Optional.ofNullable((R) asMap().get(key));
    }

    @Override
    public void set(String key, Object value) {
        GraphVariableHelper.validateVariable(key, value);
        session.get().set(new Setting(Setting.Space.VARIABLE, key), value);
    }

    @Override
    public void remove(String key) {
        if (keys().contains(key)) {
            session.get().set(new Setting(Setting.Space.VARIABLE, key), null);
        }
    }

    @Override
    public String toString() {
        return StringFactory.graphVariablesString(this);
    }
}
