package org.lockstepgraph.traversal.operator;

/** Marks the ints that lie in a range, 64 at a time. */
interface IntScan {
    /** Sets the bit of each value from {@code low} to {@code high} inclusive, in words that the values fill wholly. */
    void mark(int[] values, int low, int high, int fromWord, int toWord, long[] bits);
}
