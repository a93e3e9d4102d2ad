package org.lockstepgraph.view;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.operation.Spelling;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.structure.Session;

/** Gives jobs a stored graph as their caller's transaction sees it, and takes their results into it. Internal. */
public final class GraphHost implements ComputerHost {
    private final Session session;
    private final ViewRegistry registry;

    public GraphHost(Session session, ViewRegistry registry) {
        this.session = session;
        this.registry = registry;
    }

    @Override
    public Graph graph() {
        return session.graph();
    }

    @Override
    public WorkerPool pool() {
        return registry.pool;
    }

    @Override
    public boolean accelerate() {
        return session.options().accelerate();
    }

    @Override
    public Pin pin(Map<String, Object> options) {
        for (String key : options.keySet()) {
            if (key.toLowerCase(Locale.ROOT).startsWith("lockstep.") && !key.equals(Views.OPTION)) {
                throw new InvalidCallException(
                        "A job has no option " + key + ". " + Spelling.advice(key, List.of(Views.OPTION)));
            }
        }
        Object given = options.getOrDefault(Views.OPTION, Views.AUTOMATIC);
        if (!(given instanceof String name)) {
            throw new InvalidCallException(Views.OPTION + " must be the name of a view, but is " + given + ".");
        }
        return new Reading(registry.get(name), session.get());
    }

    @Override
    public void write(IdMap vertices, Map<ColumnName, Column> columns) {
        session.writeComputed(vertices, columns);
    }
}
