package org.lockstepgraph.store;

import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.IdMap;

/**
 * The store's identity and its counters, which every commit writes under {@link Keys#STATE}. Internal.
 *
 * <pre>
 * state = identity:16 bytes version:varint serial:varint (next:varint highestSupplied:signed) for vertices, for edges
 *         [changedAt:varint mark:8 bytes]      once any element has been written; see {@link Stamp}
 * </pre>
 */
public final class Sequences {
    /** The most vertices, and the most edges, that can ever be added to one graph. */
    static final long MAX_NUMBERS = 1_000_000_000_000L;

    /** Supplied ids of vertex properties above this are out of the serials' reach, and need not be stepped over. */
    private static final long MAX_STEPPED_OVER = 1L << 60;

    private final UUID identity;
    private final long storedVersion;
    private final AtomicLong serial = new AtomicLong();
    private final AtomicLongArray next = new AtomicLongArray(2);
    private final AtomicLongArray highestSupplied = new AtomicLongArray(new long[] {-1, -1});

    /** Both written only by the thread that is committing. */
    private long changedAt;

    private long mark;

    /** The sequences with this stored state, or those of a new store. */
    Sequences(byte @Nullable [] state) {
        if (state == null) {
            identity = UUID.randomUUID();
            storedVersion = 0;
            return;
        }
        var in = new ByteReader(state);
        identity = new UUID(in.fixed(8), in.fixed(8));
        storedVersion = in.varint();
        serial.set(in.varint());
        for (ElementKind kind : ElementKind.values()) {
            next.set(kind.code, in.varint());
            highestSupplied.set(kind.code, in.signed());
        }
        if (in.hasMore()) {
            changedAt = in.varint();
            mark = in.fixed(8);
        }
    }

    /** Must be told of each version that changes an element, before it is encoded. */
    void changing(long version) {
        changedAt = version;
        mark = ThreadLocalRandom.current().nextLong();
    }

    Stamp stamp() {
        return new Stamp(identity, changedAt, mark);
    }

    byte[] encode(long version) {
        ByteWriter out = new ByteWriter(64)
                .fixed(identity.getMostSignificantBits(), 8)
                .fixed(identity.getLeastSignificantBits(), 8)
                .varint(version)
                .varint(serial.get());
        for (ElementKind kind : ElementKind.values()) {
            out.varint(next.get(kind.code)).signed(highestSupplied.get(kind.code));
        }
        return (changedAt == 0 ? out : out.varint(changedAt).fixed(mark, 8)).toArray();
    }

    /** The version at which the store was opened. */
    long storedVersion() {
        return storedVersion;
    }

    /** A number above all that have been given. */
    public long limit(ElementKind kind) {
        return next.get(kind.code);
    }

    /** Gives out consecutive numbers, and returns the first. */
    long take(ElementKind kind, long count) {
        long first = next.getAndAdd(kind.code, count);
        if (first + count > MAX_NUMBERS) {
            throw new IllegalStateException(
                    "A graph can be given at most " + MAX_NUMBERS + " " + kind.noun() + " numbers.");
        }
        return first;
    }

    /** Must be told of each supplied id before it is stored. */
    void supplied(ElementKind kind, Object id) {
        if (IdMap.canonical(id) instanceof Long whole && whole < MAX_NUMBERS) {
            highestSupplied.accumulateAndGet(kind.code, whole, Math::max);
        }
    }

    /** False if no element can have been supplied with this number, or a higher one that might be given, as its id. */
    boolean mayBeSupplied(ElementKind kind, long number) {
        return number <= highestSupplied.get(kind.code);
    }

    /** Gives out consecutive serials for vertex properties, and returns the first. */
    public long takeSerials(long count) {
        return serial.getAndAdd(count);
    }

    /** Keeps later serials clear of an id that was supplied for a vertex property. */
    public void suppliedForProperty(Object id) {
        if (IdMap.canonical(id) instanceof Long whole && whole < MAX_STEPPED_OVER) {
            serial.accumulateAndGet(whole + 1, Math::max);
        }
    }
}
