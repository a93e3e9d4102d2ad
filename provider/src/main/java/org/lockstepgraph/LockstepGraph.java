package org.lockstepgraph;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.commons.configuration2.ConfigurationUtils;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.computer.LockstepGraphComputer;
import org.lockstepgraph.io.GraphFiles;
import org.lockstepgraph.io.GraphSource;
import org.lockstepgraph.io.LoadReport;
import org.lockstepgraph.io.PropertyReport;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.service.AlgorithmServices;
import org.lockstepgraph.service.IndexServices;
import org.lockstepgraph.service.LocalCallStrategy;
import org.lockstepgraph.service.Services;
import org.lockstepgraph.service.SubgraphService;
import org.lockstepgraph.service.ViewServices;
import org.lockstepgraph.store.Backup;
import org.lockstepgraph.store.CheckReport;
import org.lockstepgraph.store.ElementKind;
import org.lockstepgraph.store.Store;
import org.lockstepgraph.store.StoreCheck;
import org.lockstepgraph.structure.GraphOptions;
import org.lockstepgraph.structure.LockstepFeatures;
import org.lockstepgraph.structure.LockstepGraphStepStrategy;
import org.lockstepgraph.structure.Session;
import org.lockstepgraph.subgraph.SubgraphQuery;
import org.lockstepgraph.traversal.ArrayStrategy;
import org.lockstepgraph.view.GraphHost;
import org.lockstepgraph.view.ViewArrays;
import org.lockstepgraph.view.ViewRegistry;
import org.lockstepgraph.view.Views;

/**
 * A durable, transactional TinkerPop graph.
 *
 * <pre>{@code
 * try (LockstepGraph graph = LockstepGraph.open(Path.of("data/social"))) {
 *     GraphTraversalSource g = graph.traversal();
 *     g.addV("person").property("name", "Ada").iterate();
 *     g.tx().commit();
 * }
 * }</pre>
 *
 * Each thread has its own transaction, which opens at its first read or write and sees the graph as it was then. A
 * commit that loses to another throws {@link org.lockstepgraph.store.ConflictException}.
 */
@Graph.OptIn(Graph.OptIn.SUITE_STRUCTURE_STANDARD)
@Graph.OptIn(Graph.OptIn.SUITE_PROCESS_STANDARD)
@Graph.OptIn("org.apache.tinkerpop.gremlin.process.ProcessEmbeddedStandardSuite")
@Graph.OptIn(Graph.OptIn.SUITE_PROCESS_COMPUTER)
@Graph.OptIn("org.apache.tinkerpop.gremlin.process.ProcessEmbeddedComputerSuite")
public final class LockstepGraph implements Graph {
    static {
        TraversalStrategies.GlobalCache.registerStrategies(
                LockstepGraph.class,
                TraversalStrategies.GlobalCache.getStrategies(Graph.class)
                        .clone()
                        .addStrategies(
                                LockstepGraphStepStrategy.instance(),
                                ArrayStrategy.instance(),
                                LocalCallStrategy.instance()));
    }

    private final Configuration configuration;
    private final Features features;
    private final WorkerPool pool;
    private final Session session;
    private final ViewRegistry views;
    private final ComputerHost host;
    private final Services services;

    /** False for the graph of a threaded transaction, which borrows the store and the pool. */
    private final boolean owner;

    private LockstepGraph(
            Configuration configuration,
            GraphOptions options,
            Store store,
            WorkerPool pool,
            @Nullable ViewRegistry shared) {
        this.configuration = configuration;
        this.pool = pool;
        this.owner = shared == null;
        this.session = new Session(this, store, options, owner ? this::forThreadedTransaction : null);
        this.views = shared != null ? shared : new ViewRegistry(store, pool, options.viewMemory());
        this.host = new GraphHost(session, views);
        this.features = new LockstepFeatures(options, new ViewArrays(session, views));
        this.services = new Services(pool);
        SubgraphService.register(services, host);
        IndexServices.register(services, session, pool);
        AlgorithmServices.register(services, host);
        ViewServices.register(services, views.views());
    }

    /** Opens an empty graph in memory. */
    public static LockstepGraph open() {
        return open(new BaseConfiguration());
    }

    /** Opens the graph in a directory, and creates it if the directory is missing or empty. */
    public static LockstepGraph open(Path directory) {
        var configuration = new BaseConfiguration();
        configuration.setProperty(GraphOptions.DIRECTORY, directory.toString());
        return open(configuration);
    }

    /**
     * Opens a graph as the {@code lockstep.*} keys say. {@code GraphFactory} calls this.
     *
     * @throws IllegalArgumentException for an unknown key or a bad value
     * @throws org.lockstepgraph.store.StoreException if the directory is in use, damaged, or of a newer format
     */
    public static LockstepGraph open(Configuration configuration) {
        GraphOptions options = GraphOptions.of(configuration);
        var copy = new BaseConfiguration();
        ConfigurationUtils.copy(configuration, copy);
        copy.setProperty(Graph.GRAPH, LockstepGraph.class.getName());
        return new LockstepGraph(copy, options, new Store(options.store()), new WorkerPool(options.workers()), null);
    }

    @Override
    public Vertex addVertex(@Nullable Object... keyValues) {
        return session.addVertex(keyValues);
    }

    @Override
    public Iterator<Vertex> vertices(@Nullable Object... ids) {
        return session.vertices(ids);
    }

    @Override
    public Iterator<Edge> edges(@Nullable Object... ids) {
        return session.edges(ids);
    }

    /**
     * Builds an index on a property key of {@code Vertex.class} or {@code Edge.class}, unless there is one, and returns
     * when it is ready. The graph stays in use meanwhile. This is no part of a transaction: a rollback does not undo it.
     */
    public void createIndex(String key, Class<? extends Element> elementClass) {
        session.createIndex(kind(elementClass), key, false, pool);
    }

    /** As {@link #createIndex}, and from then on no two elements can have an equal value under the key. */
    public void createUniqueIndex(String key, Class<? extends Element> elementClass) {
        session.createIndex(kind(elementClass), key, true, pool);
    }

    /** Drops an index, if it exists. */
    public void dropIndex(String key, Class<? extends Element> elementClass) {
        session.dropIndex(kind(elementClass), key);
    }

    /** The keys that have an index which is ready. */
    public Set<String> getIndexedKeys(Class<? extends Element> elementClass) {
        ElementKind kind = kind(elementClass);
        return session.store().indexes().list().stream()
                .filter(index -> index.ready() && index.kind() == kind)
                .map(index -> session.store().names().name(index.key()))
                .collect(Collectors.toUnmodifiableSet());
    }

    /**
     * Adds all of a source's vertices and edges, or none, as one durable commit of its own, many times faster than a
     * transaction could. Other commits wait meanwhile. The calling thread's transaction sees the load at once, unless it
     * has uncommitted writes.
     *
     * @throws IllegalArgumentException for bad input; for a file, a {@link org.lockstepgraph.io.LoadException}
     */
    public LoadReport load(GraphSource source) {
        try (Job job = pool.start("Loading")) {
            return session.load(source, pool, job);
        }
    }

    /**
     * Sets a property of vertices from a file of results, in the calling thread's transaction: CSV of ids and values, or
     * a {@code .npy} array in the order of an export's {@code ids.npy}. After a fault nothing is set.
     */
    public PropertyReport loadProperty(String key, GraphFiles values) {
        try (Job job = pool.start("Loading " + key)) {
            return values.setProperty(key, host, job);
        }
    }

    /**
     * Copies the latest commit, indexes included, into a new or empty directory, which then opens as a graph. Reads and
     * commits go on meanwhile.
     */
    public void backup(Path directory) {
        try (Job job = pool.start("Backing up")) {
            Backup.write(session.store(), directory, job);
        }
    }

    /**
     * Reads the whole of the latest commit, and verifies its checksums, both ends of each edge, its ids, labels and
     * indexes, and its counts. It changes nothing, and reads and commits go on meanwhile.
     */
    public CheckReport check() {
        try (Job job = pool.start("Checking")) {
            return StoreCheck.run(session.store(), job);
        }
    }

    /** The analytical views, which jobs run on. */
    public Views views() {
        return views.views();
    }

    /** Begins a query for the neighbourhood of some vertices, given as vertices or ids. */
    public SubgraphQuery subgraph(Object... starts) {
        return new SubgraphQuery(SubgraphService.extractor(host), starts);
    }

    /** The workers and the snapshots that jobs run on. Internal. */
    public ComputerHost host() {
        return host;
    }

    @Override
    public GraphComputer compute() {
        return new LockstepGraphComputer(host);
    }

    @Override
    public <C extends GraphComputer> C compute(Class<C> computerClass) {
        return LockstepGraphComputer.as(computerClass, host);
    }

    @Override
    public Transaction tx() {
        return session.tx();
    }

    @Override
    public Variables variables() {
        return session.variables();
    }

    @Override
    public Configuration configuration() {
        return configuration;
    }

    @Override
    public Features features() {
        return features;
    }

    @Override
    public ServiceRegistry getServiceRegistry() {
        return services;
    }

    /**
     * Closes the calling thread's transaction, by default with a rollback, then saves the views, cancels the jobs and
     * closes the store.
     * What other threads have not committed is lost, and their next use of the graph throws. On the graph of a threaded
     * transaction, this closes only that transaction.
     */
    @Override
    public void close() {
        try {
            tx().close();
        } finally {
            if (owner) {
                closeParts();
            }
        }
    }

    private void closeParts() {
        try {
            views.close();
        } finally {
            pool.close();
            try {
                session.store().close();
            } finally {
                services.close();
            }
        }
    }

    @Override
    public String toString() {
        return StringFactory.graphString(this, session.toString());
    }

    private static ElementKind kind(Class<? extends Element> elementClass) {
        if (Vertex.class.isAssignableFrom(elementClass)) {
            return ElementKind.VERTEX;
        } else if (Edge.class.isAssignableFrom(elementClass)) {
            return ElementKind.EDGE;
        }
        throw new IllegalArgumentException(
                "Only vertices and edges can be indexed, not " + elementClass.getName() + ".");
    }

    private Graph forThreadedTransaction() {
        return new LockstepGraph(configuration, session.options(), session.store(), pool, views);
    }
}
