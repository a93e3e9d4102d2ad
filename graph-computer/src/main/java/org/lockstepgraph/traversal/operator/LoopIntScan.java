package org.lockstepgraph.traversal.operator;

import java.util.stream.IntStream;

/** The scan as loops that the JIT vectorises: each value becomes its own bit or 0, and then the bits are joined. */
final class LoopIntScan implements IntScan {
    private static final int BLOCK_WORDS = 16;
    private static final int[] BIT =
            IntStream.range(0, BLOCK_WORDS * Long.SIZE).map(i -> 1 << i).toArray();

    @Override
    public void mark(int[] values, int low, int high, int fromWord, int toWord, long[] bits) {
        int[] block = new int[Math.min(BLOCK_WORDS, toWord - fromWord) << 6];
        for (int word = fromWord; word < toWord; word += BLOCK_WORDS) {
            int words = Math.min(BLOCK_WORDS, toWord - word);
            // The JIT of Java 17 vectorises a loop only if all its arrays are read at one index.
            System.arraycopy(values, word << 6, block, 0, words << 6);
            toBits(block, low, high - low);
            for (int i = 0; i < words; i++) {
                bits[word + i] |= Integer.toUnsignedLong(join(block, i << 6))
                        | (long) join(block, (i << 6) + Integer.SIZE) << Integer.SIZE;
            }
        }
    }

    /** A value is outside if {@code span - (value - low)}, unsigned, borrows. */
    private static void toBits(int[] block, int low, int span) {
        int[] bit = BIT;
        for (int i = 0; i < block.length; i++) {
            int offset = block[i] - low;
            int outside = (~span & offset) | (~(span ^ offset) & (span - offset));
            block[i] = ~(outside >> 31) & bit[i];
        }
    }

    private static int join(int[] block, int first) {
        int joined = 0;
        for (int i = 0; i < Integer.SIZE; i++) {
            joined |= block[first + i];
        }
        return joined;
    }
}
