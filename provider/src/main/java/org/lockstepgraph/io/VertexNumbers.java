package org.lockstepgraph.io;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.Arrays;
import java.util.Objects;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.IdMap;

/**
 * Users' vertex ids and the numbers that a target gave them. A cache miss for each end of each edge would be the largest
 * cost of a load, so consecutive ids with consecutive numbers take no memory at all, and other small ones index an array
 * of {@code int}. Every entry is a number plus one, so that 0 is none.
 */
final class VertexNumbers {
    /** The array may have this many slots, and eight more for each vertex. */
    private static final int FREE_SLOTS = 1 << 21;

    private static final int MAX_SLOTS = 1 << 30;

    private static final int CHECK_EVERY = 1 << 14;

    /** For the ids until the next check, and for the rest of the load to work in. */
    private static final long HEADROOM = Runtime.getRuntime().maxMemory() / 16;

    /** A table doubles when three quarters of its slots are taken, and a slot has at most 16 bytes. */
    private static final long DOUBLED_BYTES_AN_ID = 43;

    private final Job job;
    private long runId;
    private long runNumber;
    private long runLength;
    private int[] small = new int[1024];
    private final Long2LongOpenHashMap large = new Long2LongOpenHashMap();
    private final Object2LongOpenHashMap<Object> others = new Object2LongOpenHashMap<>();
    private long count;

    /** The job is refused when the ids outgrow the heap. */
    VertexNumbers(Job job) {
        this.job = job;
    }

    /** The vertex's number, or {@link LoadTarget#NONE}. */
    long get(Object id) {
        if (id instanceof Long number) {
            return get(number.longValue());
        }
        Object key = IdMap.canonical(Objects.requireNonNull(id, "A vertex's id cannot be null."));
        return key instanceof Long number ? get(number.longValue()) : others.getLong(key) - 1;
    }

    void put(Object id, long number) {
        count++;
        Object key = IdMap.canonical(id);
        if (key instanceof Long whole) {
            put(whole.longValue(), number);
        } else {
            requireRoom(others.size());
            others.put(key, number + 1);
        }
    }

    private long get(long id) {
        if (Long.compareUnsigned(id - runId, runLength) < 0) {
            return runNumber + (id - runId);
        }
        int entry = id >= 0 && id < small.length ? small[(int) id] : 0;
        return (entry != 0 ? entry : large.get(id)) - 1;
    }

    private void put(long id, long number) {
        if (runLength == 0) {
            runId = id;
            runNumber = number;
        }
        if (id == runId + runLength && number == runNumber + runLength) {
            runLength++;
        } else if (id < 0 || id >= Math.min(MAX_SLOTS, FREE_SLOTS + 8 * count) || number >= Integer.MAX_VALUE) {
            requireRoom(large.size());
            large.put(id, number + 1);
        } else {
            if (id >= small.length) {
                int slots = 2 * Integer.highestOneBit((int) id);
                job.requireMemory((long) Integer.BYTES * slots);
                small = Arrays.copyOf(small, slots);
            }
            small[(int) id] = (int) number + 1;
        }
    }

    private void requireRoom(int tableSize) {
        if (tableSize > 0 && tableSize % CHECK_EVERY == 0) {
            boolean doubles = tableSize % 3 == 0 && Integer.bitCount(tableSize / 3) == 1;
            job.requireMemory(HEADROOM + (doubles ? DOUBLED_BYTES_AN_ID * tableSize : 0));
        }
    }
}
