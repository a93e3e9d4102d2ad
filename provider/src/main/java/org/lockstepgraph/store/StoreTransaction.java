package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.IdMap;

/**
 * One version of the graph, and over it changes that are kept on the heap until {@link #commit}. Internal. Threads may
 * share it: each method is atomic.
 */
public final class StoreTransaction {
    final Store store;

    private Leases.Lease lease;
    private @Nullable Pending pending;
    private volatile State state = State.OPEN;

    private enum State {
        OPEN,
        /** Its version is gone, and its owner has not been told yet. */
        EXPIRED,
        ENDED
    }

    /** Begins at the latest version. */
    public StoreTransaction(Store store) {
        this.store = store;
        this.lease = store.leases.grant(this, store.pin());
    }

    public boolean isOpen() {
        return state != State.ENDED;
    }

    /** The version that this transaction reads. To use it past the transaction's end, {@link Version#retain} it. */
    public synchronized Version version() {
        store.database.checkOpen();
        if (state == State.EXPIRED) {
            state = State.ENDED;
            throw new ConflictException(
                    "this transaction was idle for longer than lockstep.idleReaderTimeout while others committed");
        } else if (state == State.ENDED) {
            throw Transaction.Exceptions.transactionMustBeOpenToReadWrite();
        }
        if (!lease.used) {
            lease.used = true;
        }
        return lease.version;
    }

    /** An immutable copy of the changes to {@link #version} so far. */
    public synchronized Changes changes() {
        return pending == null ? Changes.NONE : pending.changes();
    }

    /** How many elements this has written. */
    public synchronized int changeCount() {
        return pending == null ? 0 : pending.size();
    }

    /** What {@link #follow} was last given, which ends with the transaction. */
    public synchronized @Nullable Object follower() {
        return pending == null ? null : pending.follower;
    }

    /** Returns the changes so far, and from now on sets further ones aside for {@link #takeRecentChanges}. */
    public synchronized Changes follow(Object follower) {
        Pending writes = writes();
        writes.follower = follower;
        writes.takeRecent();
        return writes.changes();
    }

    public synchronized int recentChangeCount() {
        return pending == null ? 0 : pending.recentSize();
    }

    /** The changes that the follower has not been given yet. */
    public synchronized Changes takeRecentChanges() {
        return pending == null ? Changes.NONE : pending.takeRecent();
    }

    /** The present state of an element that was seen at any time, or null if it is not there. */
    public synchronized @Nullable ElementRecord current(ElementRecord seen) {
        Version version = version();
        Change change = change(seen.kind(), seen.number());
        return change != null ? change.after() : version.reread(seen);
    }

    /** As {@link #current(ElementRecord)}, but with no read if the element was found in this version. */
    synchronized @Nullable ElementRecord current(ElementRecord stored, long foundAt) {
        return version().number() == foundAt ? overlay(stored) : current(stored);
    }

    public synchronized @Nullable ElementRecord element(ElementKind kind, long number) {
        Version version = version();
        Change change = change(kind, number);
        return change != null ? change.after() : version.element(kind, number);
    }

    /** An end of an edge that this transaction has just seen. */
    public synchronized VertexRecord end(long vertex) {
        Change change = change(ElementKind.VERTEX, vertex);
        VertexRecord end =
                change != null ? (VertexRecord) change.element() : version().vertex(vertex);
        if (end == null) {
            throw StoreException.damaged("an edge leads to vertex number " + vertex + ", which is missing", null);
        }
        return end;
    }

    public synchronized List<Index> indexes() {
        return lease.version.indexes();
    }

    /** The element with this id, or null. */
    public synchronized @Nullable ElementRecord find(ElementKind kind, Object id) {
        Version version = version();
        ElementRecord added = pending == null ? null : pending.findAdded(kind, IdMap.canonical(id));
        if (added != null) {
            return added;
        }
        ElementRecord stored = version.find(kind, id);
        return stored == null ? null : overlay(stored);
    }

    /** How many elements there are whose label passes the test. */
    public synchronized long count(ElementKind kind, IntPredicate label) {
        long count = 0;
        for (Int2LongMap.Entry stored : version().counts(kind).int2LongEntrySet()) {
            count += label.test(stored.getIntKey()) ? stored.getLongValue() : 0;
        }
        for (Change change : pending == null ? List.<Change>of() : pending.all(kind)) {
            if (label.test(change.element().label())) {
                count += change.growth();
            }
        }
        return count;
    }

    public synchronized VertexRecord addVertex(@Nullable Object id, int label, PropertyMap properties) {
        var vertex = new VertexRecord(takeNumber(ElementKind.VERTEX, id), id, label, properties, ElementRecord.UNREAD);
        apply(new Change(null, vertex));
        return vertex;
    }

    public synchronized EdgeRecord addEdge(
            @Nullable Object id, int label, VertexRecord out, VertexRecord in, PropertyMap properties) {
        present(out);
        present(in);
        var edge = new EdgeRecord(
                takeNumber(ElementKind.EDGE, id),
                id,
                label,
                out.number(),
                in.number(),
                properties,
                ElementRecord.UNREAD);
        apply(new Change(null, edge));
        return edge;
    }

    /** Replaces an element's properties by a function of them, or throws if the element has been removed. */
    public synchronized void update(ElementRecord seen, UnaryOperator<PropertyMap> function) {
        ElementRecord before = present(seen);
        apply(new Change(before, before.withProperties(function.apply(before.properties()))));
    }

    /**
     * As {@link #update}, for many vertices, and for all or none. A vertex that has been removed, or that another
     * transaction removes before this one commits, is passed over. Unique indexes are checked by the commit.
     */
    public synchronized void updateComputed(
            Iterator<ElementRecord> vertices, Function<ElementRecord, PropertyMap> function) {
        List<Change> steps = new ArrayList<>();
        vertices.forEachRemaining(seen -> {
            ElementRecord before = current(seen);
            if (before != null) {
                steps.add(new Change(before, before.withProperties(function.apply(before))));
            }
        });
        Pending writes = writes();
        for (Change step : steps) {
            if (writes.get(ElementKind.VERTEX, step.element().number()) == null) {
                writes.computedOnly.add(step.element().number());
            }
            writes.apply(step);
        }
    }

    /** Removes an element, if it is there; a vertex goes with its edges. */
    public synchronized void remove(ElementRecord seen) {
        ElementRecord before = current(seen);
        if (before instanceof VertexRecord) {
            Scan.incident(() -> this, before.number(), Direction.BOTH, null).forEachRemaining(this::remove);
        }
        if (before != null) {
            apply(new Change(before, null));
        }
    }

    /** The settings of one space, by name. */
    public synchronized Map<String, Object> settings(Setting.Space space) {
        Map<String, Object> settings = version().settings(space);
        if (pending != null) {
            pending.settings.forEach((setting, value) -> {
                if (setting.space() == space) {
                    settings.compute(
                            setting.name(),
                            (name, old) -> value == null ? null : store.values().decode(value));
                }
            });
        }
        return settings;
    }

    /** Sets a setting, or removes it if the value is null. */
    public synchronized void set(Setting setting, @Nullable Object value) {
        byte[] bytes = value == null ? null : store.values().encode(value);
        writes().settings.put(setting, bytes);
    }

    /** Moves to the latest version if it differs from this one's only in its indexes, so that those can be used. */
    public synchronized void catchUp() {
        if (state == State.OPEN) {
            Version latest = store.pin();
            if (latest.hasSameDataAs(lease.version)) {
                lease.end();
                lease = store.leases.grant(this, latest);
            } else {
                latest.release();
            }
        }
    }

    /** Moves to the latest version, unless this has written something. */
    public synchronized void refresh() {
        if (state != State.ENDED && pending == null) {
            lease.end();
            lease = store.leases.grant(this, store.pin());
            state = State.OPEN;
        }
    }

    /** Ends the transaction: with its changes durable, or, if this throws {@link ConflictException}, with none. */
    public synchronized void commit() {
        try {
            Pending writes = pending;
            Changes changes = changes();
            if (writes != null && !(changes.isEmpty() && writes.settings.isEmpty())) {
                Version base = version();
                store.commits.commit((head, batch) -> prepare(writes, changes, base, head, batch));
                store.leases.sweep();
            }
        } finally {
            rollback();
        }
    }

    public synchronized void rollback() {
        state = State.ENDED;
        pending = null;
        lease.end();
    }

    synchronized void expire() {
        if (state == State.OPEN && pending == null && !lease.used) {
            state = State.EXPIRED;
            lease.end();
        }
    }

    /** What this transaction has made of a stored element. */
    private @Nullable ElementRecord overlay(ElementRecord stored) {
        Change change = change(stored.kind(), stored.number());
        return change != null ? change.after() : stored;
    }

    synchronized LongList added(ElementKind kind, IntPredicate label) {
        return pending == null ? LongList.of() : pending.added(kind, label);
    }

    synchronized LongList addedEdges(int side, long vertex, IntPredicate label) {
        return pending == null ? LongList.of() : pending.addedEdges(side, vertex, label);
    }

    synchronized LongList written(Index index, List<Range> ranges) {
        return pending == null ? LongList.of() : pending.written(index, ranges);
    }

    private Changes prepare(Pending writes, Changes changes, Version base, Version head, Batch batch) {
        Changes rebased = head.hasSameDataAs(base) ? changes : new Rebase(store, writes, head).apply(changes);
        writes.settings.forEach((setting, value) -> {
            if (!Arrays.equals(base.get(Keys.setting(setting)), head.get(Keys.setting(setting)))) {
                throw new ConflictException("'" + setting.name() + "' was set by another transaction");
            }
            batch.put(setting, value);
        });
        for (Index index : head.indexes()) {
            new IndexWriter(index, head, store.names()).write(rebased.of(index.kind()), base, batch);
        }
        new ChangeWriter(head, batch).write(rebased);
        return rebased;
    }

    private long takeNumber(ElementKind kind, @Nullable Object id) {
        Sequences sequences = store.sequences();
        if (id != null) {
            if (find(kind, id) != null) {
                throw kind == ElementKind.VERTEX
                        ? Graph.Exceptions.vertexWithIdAlreadyExists(id)
                        : Graph.Exceptions.edgeWithIdAlreadyExists(id);
            }
            sequences.supplied(kind, id);
            return sequences.take(kind, 1);
        }
        long number = sequences.take(kind, 1);
        while (sequences.mayBeSupplied(kind, number) && find(kind, number) != null) {
            number = sequences.take(kind, 1);
        }
        return number;
    }

    private void apply(Change step) {
        ElementRecord after = step.after();
        for (Index index : version().indexes()) {
            if (after != null && index.unique() && index.ready() && index.isAffectedBy(step)) {
                checkUnique(index, after);
            }
        }
        Pending writes = writes();
        writes.apply(step);
        if (step.element() instanceof VertexRecord vertex) {
            writes.computedOnly.remove(vertex.number());
        }
    }

    private void checkUnique(Index index, ElementRecord element) {
        for (Object value : element.values(index.key(), store.values())) {
            Scan.indexed(() -> this, index, List.of(Terms.equalTo(value))).forEachRemaining(other -> {
                if (other.number() != element.number() && index.holds(other, value, store.values())) {
                    throw index.duplicate(other, element, value, store.names());
                }
            });
        }
    }

    private ElementRecord present(ElementRecord seen) {
        ElementRecord element = current(seen);
        if (element == null) {
            throw new IllegalStateException(
                    (seen instanceof VertexRecord ? "Vertex" : "Edge") + " with id " + seen.id() + " was removed.");
        }
        return element;
    }

    private @Nullable Change change(ElementKind kind, long number) {
        return pending == null ? null : pending.get(kind, number);
    }

    private Pending writes() {
        Values values = version().values();
        if (pending == null) {
            pending = new Pending(values);
        }
        return pending;
    }
}
