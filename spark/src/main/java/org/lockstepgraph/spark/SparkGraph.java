package org.lockstepgraph.spark;

import java.util.Iterator;
import java.util.Map;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.computer.SnapshotGraph;

/**
 * A Lockstep graph whose {@code withComputer()} and {@code compute()} run on Spark. All else is the graph's own,
 * transactions included.
 *
 * <pre>{@code
 * try (SparkGraph spark = SparkGraph.open(graph, "local[2]")) {
 *     spark.traversal().withComputer().V().pageRank().values(PAGE_RANK).max().next();
 * }
 * }</pre>
 *
 * Spark allows a JVM one of these at a time. Any number of threads may run jobs on it.
 */
public final class SparkGraph implements Graph {
    private final Graph graph;
    final ComputerHost host;
    final Workspace workspace;
    final Driver driver;

    private SparkGraph(Graph graph, ComputerHost host, Workspace workspace, Driver driver) {
        this.graph = graph;
        this.host = host;
        this.workspace = workspace;
        this.driver = driver;
    }

    /** As {@link #open(Graph, String, Map)}, with no settings. */
    public static SparkGraph open(Graph graph, String master) {
        return open(graph, master, Map.of());
    }

    /**
     * Starts a Spark application, and returns once it has an executor.
     *
     * @param graph a {@link LockstepGraph} or a {@link SnapshotGraph}, which stays the caller's to close
     * @param master such as {@code local[2]} or {@code spark://host:7077}
     * @param settings Spark's {@code spark.*} keys, {@code lockstep.spark.location} and {@code lockstep.spark.timeout}
     * @throws IllegalArgumentException for a bad master or setting
     * @throws IllegalStateException if this JVM cannot run Spark, or the master or the location cannot be used
     */
    public static SparkGraph open(Graph graph, String master, Map<String, String> settings) {
        JavaRuntime.check();
        ComputerHost host = hostOf(graph);
        Settings checked = Settings.of(new Master(master), settings);
        checked.master().checkReachable();
        Workspace workspace = Workspace.create(checked);
        try {
            return new SparkGraph(graph, host, workspace, Driver.start(checked));
        } catch (RuntimeException | Error e) {
            workspace.close();
            throw e;
        }
    }

    @Override
    public GraphComputer compute() {
        return new ImageComputer(this, null);
    }

    @Override
    public <C extends GraphComputer> C compute(Class<C> type) {
        return ImageComputer.as(type, this, null);
    }

    @Override
    public GraphTraversalSource traversal() {
        return new GraphTraversalSource(this, TraversalStrategies.GlobalCache.getStrategies(graph.getClass()));
    }

    @Override
    public Vertex addVertex(Object... keyValues) {
        return graph.addVertex(keyValues);
    }

    @Override
    public Iterator<Vertex> vertices(Object... ids) {
        return graph.vertices(ids);
    }

    @Override
    public Iterator<Edge> edges(Object... ids) {
        return graph.edges(ids);
    }

    @Override
    public Transaction tx() {
        return graph.tx();
    }

    @Override
    public Variables variables() {
        return graph.variables();
    }

    @Override
    public Configuration configuration() {
        return graph.configuration();
    }

    @Override
    public Features features() {
        return graph.features();
    }

    @Override
    public ServiceRegistry getServiceRegistry() {
        return graph.getServiceRegistry();
    }

    /** Ends the Spark application, and deletes all that it wrote, its jobs' result graphs included. */
    @Override
    public void close() {
        try {
            driver.close();
        } finally {
            workspace.close();
        }
    }

    @Override
    public String toString() {
        return graph + " on Spark";
    }

    private static ComputerHost hostOf(Graph graph) {
        if (graph instanceof LockstepGraph stored) {
            return stored.host();
        } else if (graph instanceof SnapshotGraph snapshot) {
            return snapshot.host();
        }
        throw new IllegalArgumentException("The graph must be a LockstepGraph or a SnapshotGraph, but is a "
                + graph.getClass().getName() + ".");
    }
}
