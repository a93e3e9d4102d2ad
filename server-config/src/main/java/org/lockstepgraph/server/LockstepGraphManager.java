package org.lockstepgraph.server;

import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.util.DefaultGraphManager;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.GraphFactory;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.script.GremlinScript;

/**
 * Binds {@code g} to the graph named {@code graph}, and starts each request outside a session in a clean transaction.
 * Name it as {@code graphManager} in Gremlin Server's settings, beside {@link LockstepChannelizer}.
 */
public final class LockstepGraphManager extends DefaultGraphManager {
    static final String GRAPH = "graph";

    public LockstepGraphManager(Settings settings) {
        super(settings);
    }

    /** A graph that cannot be opened stops the server, where the default would go on without it. */
    @Override
    protected void addGraph(String name, String configurationFile) {
        putGraph(name, GraphFactory.open(configurationFile));
    }

    /** Called once all graphs are open, and the operator's scripts have bound their sources. */
    void prepare(Policy policy) {
        Graph graph = getGraph(GRAPH);
        if (graph != null) {
            TraversalSource g = Objects.requireNonNullElseGet(getTraversalSource("g"), graph::traversal);
            if (!(GremlinScript.compile(policy.source(), Map.of("g", g)).run() instanceof TraversalSource source)) {
                throw new IllegalArgumentException(
                        Policy.SOURCE + " must give a traversal source, as g.withStrategies(...) does.");
            }
            putTraversalSource("g", source);
        }
        for (String name : getTraversalSourceNames()) {
            TraversalSource source = BlindSpotStrategy.addIfFiltered(getTraversalSource(name));
            putTraversalSource(name, policy.readOnly() ? source.withStrategies(ReadOnlyStrategy.instance()) : source);
        }
        for (String name : getGraphNames()) {
            if (getGraph(name) instanceof LockstepGraph stored) {
                GraphMetrics.register(name, stored);
            }
        }
    }

    @Override
    public void beforeQueryStart(RequestMessage request) {
        Connection.ofSessionless(request).ifPresent(connection -> {
            rollbackAll();
            connection.enter();
        });
    }

    @Override
    public void onQuerySuccess(RequestMessage request) {
        Connection.ofSessionless(request).ifPresent(Connection::leave);
    }

    /** Gremlin Server leaves the writes of a text that timed out for the thread's next request to commit. */
    @Override
    public void onQueryError(RequestMessage request, Throwable error) {
        Connection.ofSessionless(request).ifPresent(connection -> {
            connection.leave();
            rollbackAll();
        });
    }
}
