package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;

/** Entries in numbered buckets, taken a bucket at a time. Only buckets that hold some exist, so numbers may be far apart. */
final class Buckets {
    private final Long2ObjectOpenHashMap<LongArrayList> byNumber =
            new Long2ObjectOpenHashMap<>(256, Hash.VERY_FAST_LOAD_FACTOR);
    private final LongHeapPriorityQueue numbers = new LongHeapPriorityQueue();

    void add(long number, long entry) {
        LongArrayList bucket = byNumber.get(number);
        if (bucket == null) {
            bucket = new LongArrayList();
            byNumber.put(number, bucket);
            numbers.enqueue(number);
        }
        bucket.add(entry);
    }

    /** The least number of a bucket, or the greatest possible if there is none. */
    long nearest() {
        return numbers.isEmpty() ? Long.MAX_VALUE : numbers.firstLong();
    }

    /** Moves the nearest bucket's entries to the list, if it has this number. */
    void take(long number, LongArrayList into) {
        if (!numbers.isEmpty() && numbers.firstLong() == number) {
            into.addAll(byNumber.remove(numbers.dequeueLong()));
        }
    }
}
