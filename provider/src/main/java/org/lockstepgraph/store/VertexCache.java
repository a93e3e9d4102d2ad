package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Recently used vertices, shared by versions, without locks. Each vertex has one slot that it may be in.
 *
 * <p>A commit stamps the slots of the vertices that it changes before anyone can read its version. A record read at one
 * version therefore holds for another whenever its slot's stamp is above neither.
 */
final class VertexCache {
    private static final int MIN_SLOTS = 1 << 8;
    private static final int MAX_RECORD_BYTES = 512;

    /** At most a sixth of the heap if every record has the largest size, and about a twentieth usually. */
    private static final int MAX_SLOTS =
            Integer.highestOneBit((int) Math.min(1 << 22, Runtime.getRuntime().maxMemory() / 4096));

    private final @Nullable VertexRecord[] records;
    private final AtomicLongArray changedAt;

    /** By the hash of a supplied id, the number that last had it. Only a guess, to be checked against the record. */
    private final long[] guesses;

    VertexCache(long vertices) {
        int slots = (int) Math.max(MIN_SLOTS, Math.min(MAX_SLOTS, HashCommon.nextPowerOfTwo(vertices)));
        records = new VertexRecord[slots];
        changedAt = new AtomicLongArray(slots);
        guesses = new long[2 * slots];
    }

    /** This cache, or a new one for later versions if the graph has outgrown it. */
    VertexCache fitting(long vertices) {
        return vertices > records.length && records.length < MAX_SLOTS ? new VertexCache(vertices) : this;
    }

    @Nullable
    VertexRecord get(long number, long version) {
        int slot = slot(number);
        VertexRecord record = records[slot];
        return record != null && record.number() == number && changedAt.get(slot) <= Math.min(version, record.readAt())
                ? record
                : null;
    }

    void put(VertexRecord record, int bytes) {
        int slot = slot(record.number());
        if (bytes <= MAX_RECORD_BYTES && changedAt.get(slot) <= record.readAt()) {
            records[slot] = record;
        }
    }

    void changed(long number, long version) {
        changedAt.set(slot(number), version);
    }

    long guess(Object canonicalId) {
        return guesses[canonicalId.hashCode() & (guesses.length - 1)];
    }

    void remember(Object canonicalId, long number) {
        guesses[canonicalId.hashCode() & (guesses.length - 1)] = number;
    }

    private int slot(long number) {
        return (int) number & (records.length - 1);
    }
}
