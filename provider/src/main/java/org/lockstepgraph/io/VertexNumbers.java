package org.lockstepgraph.io;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.Arrays;
import java.util.Objects;
import org.lockstepgraph.snapshot.IdMap;

/**
 * Users' vertex ids and the numbers that a target gave them. Small whole numbers, the usual ids, index an array, which
 * stays in the processor's cache where a hash table would not. Every entry is a number plus one, so that 0 is none.
 */
final class VertexNumbers {
    /** The array may have this many slots, and eight more for each vertex. */
    private static final int FREE_SLOTS = 1 << 21;

    private static final int MAX_SLOTS = 1 << 30;

    private long[] small = new long[1024];
    private final Long2LongOpenHashMap large = new Long2LongOpenHashMap();
    private final Object2LongOpenHashMap<Object> others = new Object2LongOpenHashMap<>();
    private long count;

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
        if (!(key instanceof Long whole)) {
            others.put(key, number + 1);
        } else if (whole < 0 || whole >= Math.min(MAX_SLOTS, FREE_SLOTS + 8 * count)) {
            large.put(whole.longValue(), number + 1);
        } else {
            if (whole >= small.length) {
                small = Arrays.copyOf(small, 2 * Integer.highestOneBit(whole.intValue()));
            }
            small[whole.intValue()] = number + 1;
        }
    }

    private long get(long id) {
        long entry = id >= 0 && id < small.length ? small[(int) id] : 0;
        return (entry != 0 ? entry : large.get(id)) - 1;
    }
}
