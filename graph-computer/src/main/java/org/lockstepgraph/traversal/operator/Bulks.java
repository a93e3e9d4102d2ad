package org.lockstepgraph.traversal.operator;

/** Arithmetic on counts of traversers, which are never negative and must never wrap round. */
final class Bulks {
    private Bulks() {}

    static long add(long a, long b) {
        return checked(a + b);
    }

    static long multiply(long a, long b) {
        return checked(Math.multiplyHigh(a, b) == 0 ? a * b : -1);
    }

    private static long checked(long count) {
        if (count < 0) {
            throw new ArithmeticException("The traversal has more than " + Long.MAX_VALUE
                    + " traversers, which Gremlin cannot count. Use fewer hops, or dedup() between them.");
        }
        return count;
    }
}
