package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.List;

/**
 * Sorts the records of one array. The leading bits in which they differ are packed into a {@code long} above each one's
 * offset, and those are radix sorted. For edges that is nearly always the whole key; ties are then compared in full.
 */
final class RecordSort {
    private static final int DIGIT_BITS = 13;

    /** Neighbouring bits of a key's high or low word. */
    private record Field(boolean high, int shift, int width) {}

    private final byte[] records;
    private long[] keys;
    private long[] spare = {};

    RecordSort(byte[] records, int count) {
        this.records = records;
        this.keys = new long[count];
    }

    /** The records' offsets, in their order. */
    long[] sorted() {
        long highs = 0;
        long lows = 0;
        int at = 0;
        for (int i = 0; i < keys.length; at += SortedRun.length(records, at), i++) {
            keys[i] = at;
            highs |= SortedRun.high(records, at) ^ SortedRun.high(records, 0);
            lows |= SortedRun.low(records, at) ^ SortedRun.low(records, 0);
        }
        int offsetBits = Long.SIZE - Long.numberOfLeadingZeros(keys.length == 0 ? 0 : keys[keys.length - 1]);
        List<Field> fields = new ArrayList<>();
        int room = addFields(false, lows, addFields(true, highs, Long.SIZE - 1 - offsetBits, fields), fields);
        pack(fields.toArray(Field[]::new), offsetBits);
        for (int shift = offsetBits; shift < Long.SIZE - 1 - room; shift += DIGIT_BITS) {
            sortByDigit(shift);
        }
        breakTies(offsetBits);
        return keys;
    }

    /** Lists the runs of set bits, highest first, as far as there is room for them. Returns the room that is left. */
    private static int addFields(boolean high, long differing, int room, List<Field> fields) {
        int left = room;
        for (long rest = differing; rest != 0 && left > 0; ) {
            int above = Long.numberOfLeadingZeros(rest);
            int width = Math.min(left, Long.numberOfLeadingZeros(~(rest << above)));
            int shift = Long.SIZE - above - width;
            fields.add(new Field(high, shift, width));
            rest &= (1L << shift) - 1;
            left -= width;
        }
        return left;
    }

    private void pack(Field[] fields, int offsetBits) {
        for (int i = 0; i < keys.length; i++) {
            int at = (int) keys[i];
            long packed = 0;
            for (Field field : fields) {
                long word = field.high ? SortedRun.high(records, at) : SortedRun.low(records, at);
                packed = (packed << field.width) | ((word >>> field.shift) & ((1L << field.width) - 1));
            }
            keys[i] = (packed << offsetBits) | at;
        }
    }

    private void sortByDigit(int shift) {
        int mask = (1 << DIGIT_BITS) - 1;
        int[] next = new int[mask + 2];
        for (long key : keys) {
            next[((int) (key >>> shift) & mask) + 1]++;
        }
        for (int digit = 1; digit <= mask; digit++) {
            next[digit] += next[digit - 1];
        }
        long[] sorted = spare.length == keys.length ? spare : new long[keys.length];
        for (long key : keys) {
            sorted[next[(int) (key >>> shift) & mask]++] = key;
        }
        spare = keys;
        keys = sorted;
    }

    /** Also strips each key down to its offset. */
    private void breakTies(int offsetBits) {
        for (int from = 0, to = 0; from < keys.length; from = to) {
            long packed = keys[from] >>> offsetBits;
            while (to < keys.length && keys[to] >>> offsetBits == packed) {
                keys[to++] &= (1L << offsetBits) - 1;
            }
            if (to - from > 1) {
                LongArrays.quickSort(keys, from, to, (a, b) -> SortedRun.compare(records, (int) a, records, (int) b));
            }
        }
    }
}
