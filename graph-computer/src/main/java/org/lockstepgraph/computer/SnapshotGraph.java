package org.lockstepgraph.computer;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.element.Elements;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.snapshot.ResultColumns;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.traversal.ArraySource;
import org.lockstepgraph.traversal.ArrayStrategy;
import org.lockstepgraph.traversal.IdsByText;

/**
 * A snapshot as a read-only graph whose {@code traversal().withComputer()} runs on Lockstep's computer. It brings that
 * computer to any other provider:
 *
 * <pre>{@code
 * SnapshotGraph.of(tinkerGraph).traversal().withComputer().V().pageRank()
 * }</pre>
 *
 * <p>A job with {@code ResultGraph.NEW} returns one too. A job with {@code ResultGraph.ORIGINAL} adds its results to
 * this graph, never to the one that it was taken from. It is safe for any number of threads, and needs no closing.
 */
public final class SnapshotGraph implements Graph, ArraySource.Holder {
    private static final WorkerPool SHARED_POOL = new WorkerPool();

    static {
        TraversalStrategies.GlobalCache.registerStrategies(
                SnapshotGraph.class,
                TraversalStrategies.GlobalCache.getStrategies(Graph.class)
                        .clone()
                        .addStrategies(ArrayStrategy.instance()));
    }

    private final WorkerPool pool;
    private final boolean accelerate;
    private final Features features;

    /** Takes the results of jobs as well, where this graph stands in for another in a chain of jobs. */
    private final @Nullable ComputerHost original;

    private volatile Elements elements;
    private volatile ServiceRegistry services = ServiceRegistry.EMPTY;

    private SnapshotGraph(
            Snapshot snapshot,
            WorkerPool pool,
            boolean accelerate,
            boolean nullValues,
            @Nullable ComputerHost original) {
        this.pool = pool;
        this.accelerate = accelerate;
        this.features = new SnapshotFeatures(nullValues);
        this.original = original;
        this.elements = new Elements(this, snapshot);
    }

    /** Copies what the calling thread sees of a graph. Later changes to that graph do not show. */
    public static SnapshotGraph of(Graph graph) {
        try (Job job = SHARED_POOL.start("snapshot")) {
            return new SnapshotGraph(GraphCopy.of(graph, job), SHARED_POOL, true, allowsNull(graph), null);
        }
    }

    /** A graph over the snapshot, whose jobs run on the pool; {@code accelerate} is as {@code lockstep.accelerate}. Internal. */
    public static SnapshotGraph of(Snapshot snapshot, WorkerPool pool, boolean accelerate) {
        return new SnapshotGraph(snapshot, pool, accelerate, false, null);
    }

    /** A job's result graph, with the host's settings. It passes on what is written to it if it stands in for the host. */
    static SnapshotGraph result(Snapshot snapshot, ComputerHost host, boolean standsIn) {
        return new SnapshotGraph(
                snapshot, host.pool(), host.accelerate(), allowsNull(host.graph()), standsIn ? host : null);
    }

    /** Internal. */
    public Snapshot snapshot() {
        return elements.snapshot();
    }

    /** Internal. */
    public ComputerHost host() {
        return new Host();
    }

    /** Gives this graph services, and the strategy that traversals need in order to call them. Internal. */
    public void offer(ServiceRegistry registry, TraversalStrategy<?> strategy) {
        services = registry;
        registerOnce(strategy);
    }

    /** TinkerPop's cache is plain hash maps that every traversal reads, so it is not to be written in daily use. */
    private static synchronized void registerOnce(TraversalStrategy<?> strategy) {
        TraversalStrategies known = TraversalStrategies.GlobalCache.getStrategies(SnapshotGraph.class);
        if (!known.toList().contains(strategy)) {
            TraversalStrategies.GlobalCache.registerStrategies(
                    SnapshotGraph.class, known.clone().addStrategies(strategy));
        }
    }

    @Override
    public ServiceRegistry getServiceRegistry() {
        return services;
    }

    @Override
    public Iterator<Vertex> vertices(@Nullable Object... ids) {
        Elements now = elements;
        Snapshot snapshot = now.snapshot();
        return ids.length == 0
                ? all(snapshot.vertexCount(), now::vertex)
                : find(Vertex.class, snapshot.vertexIds(), ids, now::vertex);
    }

    @Override
    public Iterator<Edge> edges(@Nullable Object... ids) {
        Elements now = elements;
        Snapshot snapshot = now.snapshot();
        return ids.length == 0
                ? all(snapshot.edgeCount(), now::edge)
                : find(Edge.class, snapshot.edgeIds(), ids, now::edge);
    }

    @Override
    public GraphComputer compute() {
        return new LockstepGraphComputer(new Host());
    }

    @Override
    public <C extends GraphComputer> C compute(Class<C> type) {
        return LockstepGraphComputer.as(type, new Host());
    }

    /** Internal. */
    @Override
    public @Nullable ArraySource arraySource() {
        return accelerate ? new Host() : null;
    }

    @Override
    public Vertex addVertex(Object... keyValues) {
        throw Graph.Exceptions.vertexAdditionsNotSupported();
    }

    @Override
    public Transaction tx() {
        throw Graph.Exceptions.transactionsNotSupported();
    }

    @Override
    public Variables variables() {
        throw Graph.Exceptions.variablesNotSupported();
    }

    @Override
    public Configuration configuration() {
        return new BaseConfiguration();
    }

    @Override
    public Features features() {
        return features;
    }

    @Override
    public void close() {}

    @Override
    public String toString() {
        Snapshot snapshot = snapshot();
        return StringFactory.graphString(this, "vertices:" + snapshot.vertexCount() + " edges:" + snapshot.edgeCount());
    }

    private static boolean allowsNull(Graph graph) {
        return graph.features().vertex().supportsNullPropertyValues();
    }

    private static <E> Iterator<E> all(int count, IntFunction<E> element) {
        return IntStream.range(0, count).mapToObj(element).iterator();
    }

    private static <E> Iterator<E> find(Class<E> type, IdMap known, @Nullable Object[] ids, IntFunction<E> element) {
        return Arrays.stream(ids)
                .filter(id -> !(id instanceof Element) || type.isInstance(id))
                .mapToInt(id -> IdsByText.indexOf(known, id instanceof Element given ? given.id() : id))
                .filter(index -> index != IdMap.NONE)
                .mapToObj(element)
                .iterator();
    }

    private final class Host implements ComputerHost, ArraySource {
        @Override
        public Graph graph() {
            return SnapshotGraph.this;
        }

        @Override
        public WorkerPool pool() {
            return pool;
        }

        @Override
        public boolean accelerate() {
            return accelerate;
        }

        @Override
        public Pin pin(Map<String, Object> options) {
            Snapshot pinned = snapshot();
            return job -> pinned;
        }

        @Override
        public View view(boolean mayBuild, Job job) {
            return new View("snapshot", new Overlay(snapshot()));
        }

        /** Results add properties but renumber nothing, so a row is the same element in any later snapshot. */
        @Override
        public Element element(Overlay graph, boolean edge, int row) {
            return edge ? elements.edge(row) : elements.vertex(row);
        }

        @Override
        public void write(IdMap vertices, Map<ColumnName, Column> columns) {
            if (original != null) {
                original.write(vertices, columns);
            }
            synchronized (SnapshotGraph.this) {
                elements = new Elements(SnapshotGraph.this, ResultColumns.over(snapshot(), vertices, columns));
            }
        }
    }
}
