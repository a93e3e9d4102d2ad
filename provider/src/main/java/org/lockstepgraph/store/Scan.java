package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * Elements as a transaction sees them: the stored ones that a cursor finds, then the transaction's own. Internal.
 *
 * <p>A scan gives no element that was added after it began, so a traversal that adds to what it reads ends. If its
 * thread commits meanwhile, it goes on in the thread's next transaction.
 */
public final class Scan implements Iterator<ElementRecord> {
    private static final int FIRST_BATCH = 32;
    private static final int MAX_BATCH = 1024;

    /** Below one edge in this many, looking each up by its label costs less than passing over the others. */
    private static final int RARE = 64;

    private final Supplier<StoreTransaction> transaction;
    private final ElementKind kind;
    private final Cursor cursor;
    private final long limit;
    private final LongList own;
    private final LongSet ownSet;
    private Iterator<ElementRecord> batch = Collections.emptyIterator();
    private long batchVersion;
    private int batchSize = FIRST_BATCH;
    private int ownPosition;
    private @Nullable ElementRecord next;

    private Scan(Supplier<StoreTransaction> transaction, ElementKind kind, Cursor cursor, LongList own) {
        this.transaction = transaction;
        this.kind = kind;
        this.cursor = cursor;
        this.limit = transaction.get().store.sequences().limit(kind);
        this.own = own;
        this.ownSet = own.isEmpty() ? LongSet.of() : new LongOpenHashSet(own);
    }

    public static Scan all(Supplier<StoreTransaction> transaction, ElementKind kind) {
        return new Scan(transaction, kind, Cursor.over(kind), transaction.get().added(kind, label -> true));
    }

    /** The elements that have one of these labels. */
    public static Scan labelled(Supplier<StoreTransaction> transaction, ElementKind kind, IntSet labels) {
        Version version = transaction.get().version();
        Cursor cursor;
        if (kind == ElementKind.EDGE
                && labels.intStream()
                                .mapToLong(label -> version.count(kind, label))
                                .sum()
                        > version.count(kind) / RARE) {
            cursor = new Cursor(List.of(Range.withPrefix(Keys.table(Keys.OUT))), (at, key, block, out) -> {
                if (labels.contains(Keys.labelOf(key))) {
                    Cursor.edgesOfBlock(at, key, block, out);
                }
            });
        } else {
            cursor = new Cursor(
                    labels.intStream()
                            .mapToObj(label -> Range.withPrefix(Keys.labelled(kind, label)))
                            .toList(),
                    (at, key, value, out) -> {
                        for (long bits = new ByteReader(value).fixed(Long.BYTES); bits != 0; bits &= bits - 1) {
                            out.accept(listed(
                                    at, kind, Keys.lastNumberOf(key) * Keys.GROUP + Long.numberOfTrailingZeros(bits)));
                        }
                    });
        }
        return new Scan(transaction, kind, cursor, transaction.get().added(kind, labels::contains));
    }

    /** Once each, the elements with a value in these ranges of {@link Terms}, and perhaps some others. */
    public static Scan indexed(Supplier<StoreTransaction> transaction, Index index, List<Range> terms) {
        List<Range> ranges = Range.union(terms).stream()
                .map(range -> range.under(index.prefix()))
                .toList();
        // An element has an entry for each value, and a commit during the scan can give it one further on.
        var met = new Long2LongOpenHashMap(2);
        var cursor = new Cursor(ranges, (at, key, nothing, out) -> {
            long number = Keys.lastNumberOf(key);
            long group = met.get(number / Keys.GROUP);
            if ((group & (1L << number)) == 0) {
                met.put(number / Keys.GROUP, group | (1L << number));
                out.accept(listed(at, index.kind(), number));
            }
        });
        Supplier<StoreTransaction> withIndex = () -> {
            StoreTransaction now = transaction.get();
            if (!now.indexes().contains(index)) {
                throw new IllegalStateException(
                        "An index was dropped while this traversal was reading it. Run it again.");
            }
            return now;
        };
        return new Scan(withIndex, index.kind(), cursor, transaction.get().written(index, ranges));
    }

    /** A vertex's edges with these labels, or with any if null. With {@code BOTH}, a loop comes twice. */
    public static Scan incident(
            Supplier<StoreTransaction> transaction, long vertex, Direction direction, int @Nullable [] labels) {
        StoreTransaction now = transaction.get();
        List<Range> ranges = new ArrayList<>();
        LongList own = new LongArrayList();
        for (int side = Keys.OUT; side <= Keys.IN; side++) {
            if (direction == (side == Keys.OUT ? Direction.IN : Direction.OUT)) {
                continue;
            }
            if (labels == null) {
                ranges.add(Range.withPrefix(Keys.adjacency(side, vertex)));
                own.addAll(now.addedEdges(side, vertex, label -> true));
            } else {
                for (int wanted : labels) {
                    ranges.add(Range.withPrefix(Keys.adjacency(side, vertex, wanted)));
                    own.addAll(now.addedEdges(side, vertex, label -> label == wanted));
                }
            }
        }
        return new Scan(transaction, ElementKind.EDGE, new Cursor(ranges, Cursor::edgesOfBlock), own);
    }

    /** Applies a function to each element as soon as it is found, before the caller can have changed anything. */
    public <R> Iterator<R> map(Function<ElementRecord, R> function) {
        return IteratorUtils.flatMap(this, element -> IteratorUtils.of(function.apply(element)));
    }

    @Override
    public boolean hasNext() {
        while (next == null) {
            if (batch.hasNext()) {
                ElementRecord stored = batch.next();
                if (stored.number() < limit && !ownSet.contains(stored.number())) {
                    next = transaction.get().current(stored, batchVersion);
                }
            } else if (cursor.hasMore()) {
                Version version = transaction.get().version();
                batchVersion = version.number();
                batch = cursor.read(version, batchSize).iterator();
                batchSize = Math.min(MAX_BATCH, 2 * batchSize);
            } else if (ownPosition < own.size()) {
                next = transaction.get().element(kind, own.getLong(ownPosition++));
            } else {
                return false;
            }
        }
        return true;
    }

    @Override
    public ElementRecord next() {
        ElementRecord element = hasNext() ? next : null;
        if (element == null) {
            throw FastNoSuchElementException.instance();
        }
        next = null;
        return element;
    }

    private static ElementRecord listed(Version version, ElementKind kind, long number) {
        ElementRecord element = version.element(kind, number);
        if (element == null) {
            throw StoreException.damaged(
                    "an index lists " + kind.noun() + " number " + number + ", which is missing", null);
        }
        return element;
    }
}
