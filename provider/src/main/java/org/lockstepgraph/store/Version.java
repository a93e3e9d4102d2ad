package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.IdMap;

/**
 * The graph as one commit left it. Internal. Any number of threads may read it for as long as someone holds it; after
 * that, or once the store is closed, a read throws {@link IllegalStateException}.
 */
public final class Version {
    private final Database database;
    private final Database.Moment moment;
    private final Values values;
    private final long number;

    /** The last version, up to this one, that changed anything but indexes. */
    private final long dataNumber;

    private final List<Index> indexes;
    private final AtomicInteger holders = new AtomicInteger(1);

    /** The version and its {@link #keep kept} copies that are still held. */
    private final AtomicInteger sharers;

    private volatile @Nullable Object attachment;
    final VertexCache cache;

    /** Takes a key and its value, and says whether to go on. */
    interface Visitor {
        boolean visit(byte[] key, byte[] value);
    }

    /** The state in which the database was opened, held once by the caller. */
    Version(Database database, Values values, long number, VertexCache cache) {
        this(database, values, number, number, cache, null);
    }

    private Version(
            Database database,
            Values values,
            long number,
            long dataNumber,
            VertexCache cache,
            @Nullable List<Index> indexes) {
        this.database = database;
        this.moment = database.now();
        this.sharers = new AtomicInteger(1);
        this.values = values;
        this.number = number;
        this.dataNumber = dataNumber;
        this.cache = cache;
        this.indexes = indexes != null ? indexes : Index.readAll(this);
    }

    private Version(Version original) {
        this.database = original.database;
        this.moment = original.moment;
        this.sharers = original.sharers;
        this.values = original.values;
        this.number = original.number;
        this.dataNumber = original.dataNumber;
        this.cache = original.cache;
        this.indexes = original.indexes;
    }

    /** The same state for a long hold, which does not keep the {@link #attachment} alive. The caller releases it. */
    public Version keep() {
        sharers.incrementAndGet();
        return new Version(this);
    }

    /** What a {@link CommitListener} has left here for this version's readers. */
    public @Nullable Object attachment() {
        return attachment;
    }

    public void attach(Object attachment) {
        this.attachment = attachment;
    }

    public Stamp stamp() {
        return new Sequences(Objects.requireNonNull(get(Keys.table(Keys.STATE)))).stamp();
    }

    /** The database's present state, one commit after this, held once by the caller. */
    Version next(VertexCache nextCache, boolean changedData, boolean changedIndexes) {
        return new Version(
                database,
                values,
                number + 1,
                changedData ? number + 1 : dataNumber,
                nextCache,
                changedIndexes ? null : indexes);
    }

    boolean hasSameDataAs(Version other) {
        return dataNumber == other.dataNumber;
    }

    /** The property indexes, those being built included. */
    public List<Index> indexes() {
        return indexes;
    }

    /** The count of commits up to this one. */
    public long number() {
        return number;
    }

    /** Holds this version once more, until a matching {@link #release}. */
    public Version retain() {
        if (!tryRetain()) {
            database.checkOpen();
            throw new IllegalStateException("Version " + number + " of the graph has been released.");
        }
        return this;
    }

    public void release() {
        if (holders.decrementAndGet() == 0) {
            attachment = null;
            if (sharers.decrementAndGet() == 0) {
                database.release(moment);
            }
        }
    }

    boolean tryRetain() {
        return holders.getAndUpdate(held -> held == 0 ? 0 : held + 1) > 0;
    }

    public @Nullable VertexRecord vertex(long vertex) {
        VertexRecord record = cache.get(vertex, number);
        if (record == null) {
            byte[] bytes = get(Keys.vertex(vertex));
            if (bytes != null) {
                record = VertexRecord.decode(vertex, bytes, values, number);
                cache.put(record, bytes.length);
            }
        }
        return record;
    }

    public @Nullable EdgeRecord edge(long edge) {
        EdgeRecord ends = new EndsBlock(get(Keys.ends(edge))).get(edge);
        return ends == null ? null : (EdgeRecord) reread(ends);
    }

    public @Nullable ElementRecord element(ElementKind kind, long element) {
        return kind == ElementKind.VERTEX ? vertex(element) : edge(element);
    }

    /** This version's state of an element that was seen in any version, or null if it is not here. */
    @Nullable
    ElementRecord reread(ElementRecord seen) {
        if (seen.readAt() == number) {
            return seen;
        }
        if (!(seen instanceof EdgeRecord edge)) {
            return vertex(seen.number());
        }
        byte[] from = Keys.block(Keys.OUT, edge.out(), edge.label(), edge.in(), edge.number());
        byte[] to = Keys.end(Keys.adjacency(Keys.OUT, edge.out(), edge.label()));
        byte[] block = walk(from, to, blocks -> blocks.isValid() ? blocks.value() : new byte[0]);
        for (AdjacencyBlock.Entry entry : AdjacencyBlock.decode(block)) {
            if (entry.edge() == edge.number()) {
                return entry.toEdge(from, values, number);
            }
        }
        return null;
    }

    /** The element with this id, supplied or generated, or null. */
    public @Nullable ElementRecord find(ElementKind kind, Object id) {
        Object canonical = IdMap.canonical(id);
        if (kind == ElementKind.VERTEX) {
            VertexRecord guess = cache.get(cache.guess(canonical), number);
            if (guess != null && IdMap.canonical(guess.id()).equals(canonical)) {
                return guess;
            }
        }
        ElementRecord found = null;
        if (canonical instanceof Long whole && whole >= 0 && whole < Sequences.MAX_NUMBERS) {
            // A generated id is the element's number, and supplied ones often happen to be.
            found = element(kind, whole);
        }
        if (found == null || !IdMap.canonical(found.id()).equals(canonical)) {
            byte[] entry = get(Keys.id(kind, canonical, values));
            found = entry == null ? null : element(kind, new ByteReader(entry).varint());
        }
        if (found != null && kind == ElementKind.VERTEX) {
            cache.remember(canonical, found.number());
        }
        return found;
    }

    public long count(ElementKind kind) {
        return counts(kind).values().longStream().sum();
    }

    public long count(ElementKind kind, int label) {
        byte[] count = get(Keys.count(kind, label));
        return count == null ? 0 : new ByteReader(count).fixed(Long.BYTES);
    }

    /** How many elements have each label that any has. */
    public Int2LongMap counts(ElementKind kind) {
        var counts = new Int2LongOpenHashMap();
        byte[] prefix = Keys.of(Keys.COUNT, kind);
        scan(prefix, Keys.end(prefix), (key, value) -> {
            int label = (int) new ByteReader(key, prefix.length, key.length).fixed(Keys.CODE_BYTES);
            counts.put(label, new ByteReader(value).fixed(Long.BYTES));
            return true;
        });
        return counts;
    }

    /** The settings of one space, by name. */
    public Map<String, Object> settings(Setting.Space space) {
        Map<String, Object> settings = new TreeMap<>();
        byte[] prefix = Keys.settings(space);
        scan(prefix, Keys.end(prefix), (key, value) -> {
            var name = (String) values.readPresent(new ByteReader(key, prefix.length, key.length));
            settings.put(name, values.readPresent(new ByteReader(value)));
            return true;
        });
        return settings;
    }

    Values values() {
        return values;
    }

    byte @Nullable [] get(byte[] key) {
        retain();
        try {
            return database.call(rocks -> Optional.ofNullable(rocks.get(moment.reads(), key)))
                    .orElse(null);
        } finally {
            release();
        }
    }

    /** Visits the keys from {@code from} and below {@code to}. Returns where to resume, or null at their end. */
    byte @Nullable [] scan(byte[] from, byte[] to, Visitor visitor) {
        return this.<Optional<byte[]>>walk(from, to, iterator -> {
                    for (; iterator.isValid(); iterator.next()) {
                        byte[] key = iterator.key();
                        if (!visitor.visit(key, iterator.value())) {
                            return Optional.of(Keys.after(key));
                        }
                    }
                    return Optional.empty();
                })
                .orElse(null);
    }

    /** Visits every key of a long range, once. Closing the store waits for it, unless the action throws. */
    void sweep(byte[] from, byte[] to, BiConsumer<byte[], byte[]> action) {
        retain();
        try {
            database.walk(moment, from, to, true, iterator -> {
                for (; iterator.isValid(); iterator.next()) {
                    action.accept(iterator.key(), iterator.value());
                }
                return true;
            });
        } finally {
            release();
        }
    }

    /** As {@link Database#walk}. Closing the store waits for it, so walk a long range in parts. */
    <R> R walk(byte[] from, byte[] to, Database.Walk<R> walk) {
        retain();
        try {
            return database.walk(moment, from, to, walk);
        } finally {
            release();
        }
    }
}
