package org.lockstepgraph.structure;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.GraphSource;
import org.lockstepgraph.io.LoadReport;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.store.BulkLoad;
import org.lockstepgraph.store.EdgeRecord;
import org.lockstepgraph.store.ElementKind;
import org.lockstepgraph.store.ElementRecord;
import org.lockstepgraph.store.Index;
import org.lockstepgraph.store.Names;
import org.lockstepgraph.store.PropertyMap;
import org.lockstepgraph.store.Scan;
import org.lockstepgraph.store.Store;
import org.lockstepgraph.store.StoreTransaction;
import org.lockstepgraph.store.Values;
import org.lockstepgraph.store.VertexRecord;

/** A store as one {@link Graph} object sees it: through each thread's transaction, or through one shared one. Internal. */
public final class Session implements Supplier<StoreTransaction> {
    final Graph graph;
    final Store store;
    final Names names;
    final Values values;
    final GraphOptions options;

    private final SessionTransaction transaction;

    /**
     * Creates the session of a graph.
     *
     * @param threadedGraph makes the graph of a new threaded transaction; null if this is the session of such a graph
     */
    public Session(Graph graph, Store store, GraphOptions options, @Nullable Supplier<Graph> threadedGraph) {
        this.graph = graph;
        this.store = store;
        this.names = store.names();
        this.values = store.values();
        this.options = options;
        this.transaction =
                threadedGraph == null ? new SharedTransaction(this) : new ThreadBoundTransaction(this, threadedGraph);
    }

    /** The session of a graph of ours, or null for any other graph. */
    public static @Nullable Session of(Graph graph) {
        return graph.features() instanceof LockstepFeatures && graph.tx() instanceof SessionTransaction ours
                ? ours.session()
                : null;
    }

    public Graph graph() {
        return graph;
    }

    public Store store() {
        return store;
    }

    public GraphOptions options() {
        return options;
    }

    public Transaction tx() {
        return transaction;
    }

    /** The calling thread's transaction, opened if need be. */
    @Override
    public StoreTransaction get() {
        return transaction.current();
    }

    public Graph.Variables variables() {
        return new StoredVariables(this);
    }

    public Index createIndex(ElementKind kind, String key, boolean unique, WorkerPool pool) {
        ElementHelper.validateProperty(key, null);
        try (Job job = pool.start("Building the " + kind.noun() + " index on '" + key + "'", 1)) {
            Index index = store.indexes().create(kind, key, unique, job);
            catchUp();
            return index;
        }
    }

    /** Drops an index and returns it, or null if there is none. */
    public @Nullable Index dropIndex(ElementKind kind, String key) {
        Index index = store.indexes().drop(kind, key);
        catchUp();
        return index;
    }

    /** Does what {@code LockstepGraph.load} promises. */
    public LoadReport load(GraphSource source, WorkerPool pool, Job job) {
        LoadReport report = BulkLoad.run(store, source, options.allowNullPropertyValues(), pool, job);
        StoreTransaction open = transaction.peek();
        if (open != null) {
            open.refresh();
        }
        return report;
    }

    private void catchUp() {
        StoreTransaction open = transaction.peek();
        if (open != null) {
            open.catchUp();
        }
    }

    public Vertex addVertex(@Nullable Object... keyValues) {
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        int label = names.intern(ElementHelper.getLabelValue(keyValues).orElse(Vertex.DEFAULT_LABEL));
        PropertyMap properties = new PropertyEncoder(this).ofVertex(keyValues);
        return new LockstepVertex(
                this,
                get().addVertex(
                                Ids.supplied(keyValues, Vertex.Exceptions::userSuppliedIdsOfThisTypeNotSupported),
                                label,
                                properties));
    }

    public Iterator<Vertex> vertices(@Nullable Object... ids) {
        return ids.length == 0 ? handles(Scan.all(this, ElementKind.VERTEX)) : withIds(ElementKind.VERTEX, ids);
    }

    public Iterator<Edge> edges(@Nullable Object... ids) {
        return ids.length == 0 ? handles(Scan.all(this, ElementKind.EDGE)) : withIds(ElementKind.EDGE, ids);
    }

    /** The element with exactly this id, or null. */
    public @Nullable Element element(ElementKind kind, Object id) {
        ElementRecord found = get().find(kind, id);
        return found == null ? null : handle(found);
    }

    /** Does what {@code ComputerHost.write} promises. */
    public void writeComputed(IdMap vertices, Map<ColumnName, Column> columns) {
        new ComputedValues(this, vertices, columns).write();
    }

    /** The counts that the calling thread sees, without opening a transaction for it. */
    @Override
    public String toString() {
        StoreTransaction open = transaction.peek();
        try {
            StoreTransaction reader = open != null ? open : new StoreTransaction(store);
            try {
                return "vertices:" + reader.count(ElementKind.VERTEX, label -> true) + " edges:"
                        + reader.count(ElementKind.EDGE, label -> true);
            } finally {
                if (open == null) {
                    reader.rollback();
                }
            }
        } catch (IllegalStateException closed) {
            return "closed";
        }
    }

    /** The indexes that the calling thread's next read would have. */
    List<Index> indexes() {
        StoreTransaction open = transaction.peek();
        return open != null ? open.indexes() : store.indexes().list();
    }

    <E extends Element> Iterator<E> handles(Scan scan) {
        return scan.map(this::handle);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller knows which kind it asked for.
    <E extends Element> E handle(ElementRecord record) {
        return (E)
                (record instanceof EdgeRecord edge
                        ? edge(edge, null)
                        : new LockstepVertex(this, (VertexRecord) record));
    }

    /** The handle of an edge, one of whose ends may be at hand. */
    LockstepEdge edge(EdgeRecord edge, @Nullable LockstepVertex known) {
        return new LockstepEdge(this, edge, end(edge.out(), known), end(edge.in(), known));
    }

    LockstepVertex end(long vertex, @Nullable LockstepVertex known) {
        if (known != null && known.record().number() == vertex) {
            return known;
        }
        return new LockstepVertex(this, get().end(vertex));
    }

    /** The element with this id or, failing that, with the number or the UUID that a string spells. */
    @Nullable
    ElementRecord find(ElementKind kind, @Nullable Object idOrElement) {
        StoreTransaction now = get();
        Object id = idOrElement instanceof Element element ? element.id() : idOrElement;
        ElementRecord found = id == null || !Values.isId(id) ? null : now.find(kind, id);
        if (found == null && idOrElement instanceof String text) {
            Object spelled = Ids.spelledBy(text);
            return spelled == null ? null : now.find(kind, spelled);
        }
        return found;
    }

    private <E extends Element> Iterator<E> withIds(ElementKind kind, @Nullable Object[] ids) {
        Class<?> type = kind == ElementKind.VERTEX ? Vertex.class : Edge.class;
        List<E> found = new ArrayList<>(ids.length);
        for (Object id : ids) {
            ElementRecord element = id instanceof Element && !type.isInstance(id) ? null : find(kind, id);
            if (element != null) {
                found.add(handle(element));
            }
        }
        return found.iterator();
    }
}
