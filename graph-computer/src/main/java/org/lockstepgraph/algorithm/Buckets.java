package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;

/** Entries in numbered buckets, taken a bucket at a time. Only buckets that hold some exist, so numbers may be far apart. */
final class Buckets {
    private final Long2ObjectOpenHashMap<LongArrayFIFOQueue> byNumber =
            new Long2ObjectOpenHashMap<>(256, Hash.VERY_FAST_LOAD_FACTOR);
    private final LongHeapPriorityQueue numbers = new LongHeapPriorityQueue();

    void add(long number, long entry) {
        LongArrayFIFOQueue bucket = byNumber.get(number);
        if (bucket == null) {
            bucket = new LongArrayFIFOQueue();
            byNumber.put(number, bucket);
            numbers.enqueue(number);
        }
        bucket.enqueue(entry);
    }

    /** The least number of a bucket, or the greatest possible if there is none. */
    long nearest() {
        return numbers.isEmpty() ? Long.MAX_VALUE : numbers.firstLong();
    }

    int size(long number) {
        LongArrayFIFOQueue bucket = byNumber.get(number);
        return bucket == null ? 0 : bucket.size();
    }

    /** Moves the oldest entries of the nearest bucket to the array, unless its number is past the limit. Returns how many. */
    int take(long limit, long[] into) {
        if (numbers.isEmpty() || numbers.firstLong() > limit) {
            return 0;
        }
        LongArrayFIFOQueue bucket = byNumber.get(numbers.firstLong());
        int count = Math.min(into.length, bucket.size());
        for (int i = 0; i < count; i++) {
            into[i] = bucket.dequeueLong();
        }
        if (bucket.isEmpty()) {
            byNumber.remove(numbers.dequeueLong());
        }
        return count;
    }
}
