package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.Consumer;

/**
 * Compares two large sets of facts about elements, given in any order, in fixed memory. Each side sums the hashes of its
 * facts into buckets by the element's number; where one fact in a bucket is missing or extra, the sum of the numbers
 * names its element. One thread may fill each side.
 */
final class Ledger {
    private static final int BUCKETS = 1 << 12;

    final Side expected = new Side();
    final Side found = new Side();
    private final ElementKind kind;
    private final String entry;

    /** {@code entry} says what a fact is, such as "index entry". */
    Ledger(ElementKind kind, String entry) {
        this.kind = kind;
        this.entry = entry;
    }

    static long hash(long a, long b, long c) {
        return HashCommon.murmurHash3(HashCommon.murmurHash3(HashCommon.murmurHash3(a + 1) + b) + c);
    }

    static long hash(byte[] bytes) {
        long hash = bytes.length;
        for (byte each : bytes) {
            hash = HashCommon.mix(hash + each);
        }
        return hash;
    }

    void compare(Consumer<String> problems) {
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            long missing = expected.counts[bucket] - found.counts[bucket];
            String element = kind.noun() + " number " + missing * (expected.numbers[bucket] - found.numbers[bucket]);
            if (missing == 1) {
                problems.accept("The " + entry + " of " + element + " is missing.");
            } else if (missing == -1) {
                problems.accept("There is a stray " + entry + " of " + element + ".");
            } else if (missing != 0 || expected.hashes[bucket] != found.hashes[bucket]) {
                problems.accept("The " + entry + " is wrong for one or more of the " + kind.noun() + " numbers "
                        + bucket + ", " + (bucket + BUCKETS) + ", " + (bucket + 2 * BUCKETS) + " and so on.");
            }
        }
    }

    static final class Side {
        private final long[] counts = new long[BUCKETS];
        private final long[] numbers = new long[BUCKETS];
        private final long[] hashes = new long[BUCKETS];

        void add(long number, long fact) {
            int bucket = (int) number & (BUCKETS - 1);
            counts[bucket]++;
            numbers[bucket] += number;
            hashes[bucket] += hash(number, fact, 0);
        }
    }
}
