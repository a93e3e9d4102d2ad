package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.Arrays;

/**
 * Entries in numbered buckets, taken a bucket at a time. Only buckets that hold some exist, so numbers may be far apart.
 *
 * <p>Far buckets are kept in groups, each as one bucket under its first number until its turn comes. So adding touches few
 * cache lines.
 */
final class Buckets {
    /** A group has 2 to this power of buckets, and so many of an entry's top bits must be zero. */
    static final int GROUP_BITS = 4;

    private static final long IN_GROUP = (1 << GROUP_BITS) - 1;

    private static final class Bucket {
        /** Each above its bucket's place in a group. */
        long[] entries = new long[8];

        int first;
        int end;

        void add(long entry) {
            if (end == entries.length) {
                entries = Arrays.copyOfRange(entries, first, end + Math.max(8, end - first));
                end -= first;
                first = 0;
            }
            entries[end++] = entry;
        }
    }

    private final Long2ObjectOpenHashMap<Bucket> byNumber =
            new Long2ObjectOpenHashMap<>(256, Hash.VERY_FAST_LOAD_FACTOR);
    private final LongHeapPriorityQueue numbers = new LongHeapPriorityQueue();

    /** Emptied buckets, whose arrays are still in the cache. */
    private final ObjectArrayList<Bucket> spares = new ObjectArrayList<>();

    /** The last number that is in no group. */
    private long horizon = IN_GROUP;

    void add(long number, long entry) {
        long allOnesIfFar = (horizon - number) >> 63;
        bucket(number & ~(allOnesIfFar & IN_GROUP)).add((entry << GROUP_BITS) | (number & IN_GROUP));
    }

    /** The least number of a bucket or a group, or the greatest possible if there is none. */
    long nearest() {
        return numbers.isEmpty() ? Long.MAX_VALUE : numbers.firstLong();
    }

    int size(long number) {
        Bucket bucket = byNumber.get(number);
        return bucket == null ? 0 : bucket.end - bucket.first;
    }

    /** Moves the oldest entries of the nearest bucket to the array, unless its number is past the limit. Returns how many. */
    int take(long limit, long[] into) {
        if (!numbers.isEmpty() && nearest() > horizon && nearest() <= limit) {
            split(numbers.dequeueLong());
        }
        if (numbers.isEmpty() || nearest() > limit) {
            return 0;
        }
        Bucket bucket = byNumber.get(numbers.firstLong());
        int count = Math.min(into.length, bucket.end - bucket.first);
        for (int i = 0; i < count; i++) {
            into[i] = bucket.entries[bucket.first + i] >>> GROUP_BITS;
        }
        bucket.first += count;
        if (bucket.first == bucket.end) {
            recycle(byNumber.remove(numbers.dequeueLong()));
        }
        return count;
    }

    private void split(long first) {
        Bucket group = byNumber.remove(first);
        horizon = first | IN_GROUP;
        for (int i = group.first; i < group.end; i++) {
            bucket(first | (group.entries[i] & IN_GROUP)).add(group.entries[i]);
        }
        recycle(group);
    }

    private Bucket bucket(long number) {
        Bucket bucket = byNumber.get(number);
        if (bucket == null) {
            bucket = spares.isEmpty() ? new Bucket() : spares.pop();
            byNumber.put(number, bucket);
            numbers.enqueue(number);
        }
        return bucket;
    }

    private void recycle(Bucket bucket) {
        bucket.first = 0;
        bucket.end = 0;
        spares.push(bucket);
    }
}
