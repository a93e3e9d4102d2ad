package org.lockstepgraph.traversal.operator;

import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.DoubleColumn;
import org.lockstepgraph.snapshot.IntColumn;
import org.lockstepgraph.snapshot.LongColumn;

/** Marks the rows of a column of numbers whose keys lie in a range, without a branch that depends on the data. */
final class RangeScan {
    private RangeScan() {}

    /** A long that orders doubles as {@link Double#compare} does, but for NaNs, which lie at both ends. */
    static long key(double value) {
        return flip(Double.doubleToRawLongBits(value));
    }

    static double value(long key) {
        return Double.longBitsToDouble(flip(key));
    }

    /** Sets the bits of the rows from {@code from}, which begins a word, up to {@code to}. The range is inclusive. */
    static void mark(Column column, long low, long high, int from, int to, long[] bits) {
        int rest = from;
        if (column instanceof IntColumn ints) {
            rest = to & -Long.SIZE;
            int most = (int) Math.min(high, Integer.MAX_VALUE);
            IntScans.best(to - from).mark(ints.values(), (int) low, most, from >>> 6, rest >>> 6, bits);
        }
        for (int first = rest; first < to; first += Long.SIZE) {
            int end = (int) Math.min(to, (long) first + Long.SIZE);
            long outside = 0;
            if (column instanceof IntColumn ints) {
                for (int row = first; row < end; row++) {
                    outside |= isOutside(ints.getInt(row), low, high) << row;
                }
            } else if (column instanceof LongColumn longs) {
                for (int row = first; row < end; row++) {
                    outside |= isOutside(longs.getLong(row), low, high) << row;
                }
            } else if (column instanceof DoubleColumn doubles) {
                for (int row = first; row < end; row++) {
                    outside |= isOutside(key(doubles.getDouble(row)), low, high) << row;
                }
            }
            bits[first >>> 6] |= ~outside;
        }
    }

    /** 1 or 0: the borrow of {@code (high - low) - (key - low)}, unsigned. */
    private static long isOutside(long key, long low, long high) {
        long span = high - low;
        long offset = key - low;
        return ((~span & offset) | (~(span ^ offset) & (span - offset))) >>> 63;
    }

    private static long flip(long bits) {
        return bits ^ ((bits >> 63) >>> 1);
    }
}
