package org.lockstepgraph.snapshot;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.lockstepgraph.parallel.Chunks;

/** Bitmaps as plain {@code long} arrays: bit {@code i} is bit {@code i % 64} of word {@code i / 64}. */
public final class Bits {
    private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);
    private static final int WORDS_A_TASK = 64;

    private Bits() {}

    public static long[] create(int size) {
        return new long[(int) ((size + 63L) >>> 6)];
    }

    /** A bitmap with every bit below the size set. */
    public static long[] all(int size) {
        long[] bits = create(size);
        Arrays.fill(bits, -1L);
        if (size % Long.SIZE != 0) {
            bits[bits.length - 1] = (1L << size) - 1;
        }
        return bits;
    }

    /** The words of a bitmap, in ranges for the tasks of a loop that does some work for each bit. */
    public static Chunks chunks(long[] bits) {
        return Chunks.weighted(bits.length, word -> word, WORDS_A_TASK);
    }

    public static boolean get(long[] bits, int index) {
        return (bits[index >>> 6] & (1L << index)) != 0;
    }

    public static void set(long[] bits, int index) {
        bits[index >>> 6] |= 1L << index;
    }

    public static void clear(long[] bits, int index) {
        bits[index >>> 6] &= ~(1L << index);
    }

    /** Sets a bit while other threads set its neighbours. Returns whether this call was the one that set it. */
    public static boolean setAtomically(long[] bits, int index) {
        long bit = 1L << index;
        return (bits[index >>> 6] & bit) == 0 && ((long) WORDS.getAndBitwiseOr(bits, index >>> 6, bit) & bit) == 0;
    }

    public static int count(long[] bits) {
        int count = 0;
        for (long word : bits) {
            count += Long.bitCount(word);
        }
        return count;
    }

    /** The index of the first set bit. There must be one. */
    public static int first(long[] bits) {
        int word = 0;
        while (bits[word] == 0) {
            word++;
        }
        return (word << 6) + Long.numberOfTrailingZeros(bits[word]);
    }

    /** The indices of the set bits, ascending. */
    public static int[] indices(long[] bits) {
        int[] indices = new int[count(bits)];
        int next = 0;
        for (int word = 0; word < bits.length; word++) {
            for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
                indices[next++] = (word << 6) + Long.numberOfTrailingZeros(rest);
            }
        }
        return indices;
    }
}
