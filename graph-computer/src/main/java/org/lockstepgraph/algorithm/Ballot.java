package org.lockstepgraph.algorithm;

/**
 * Adds up weighted votes for numbered candidates, for one vertex at a time. The hash table is sized to the vertex, so
 * that for all but hubs it stays in the nearest cache.
 */
final class Ballot {
    private static final int MIN_BITS = 8;
    private static final int MAX_BITS = 30;

    /** A candidate plus one, or 0 in a free slot. */
    private int[] candidates = {};

    private double[] totals = {};
    private int[] usedSlots = {};
    private int used;
    private int bits;

    /** Begins a vote among at most this many candidates. */
    void open(int most) {
        bits = Math.min(MAX_BITS, Math.max(MIN_BITS, Integer.SIZE + 1 - Integer.numberOfLeadingZeros(most)));
        if (candidates.length < 1 << bits) {
            candidates = new int[1 << bits];
            totals = new double[1 << bits];
            usedSlots = new int[1 << (bits - 1)];
        }
    }

    void vote(int candidate, double weight) {
        int slot = (candidate * 0x9E3779B9) >>> (Integer.SIZE - bits);
        while (candidates[slot] != 0) {
            if (candidates[slot] == candidate + 1) {
                totals[slot] += weight;
                return;
            }
            slot = (slot + 1) & ((1 << bits) - 1);
        }
        candidates[slot] = candidate + 1;
        totals[slot] = weight;
        usedSlots[used++] = slot;
    }

    /** Ends the vote. The greatest positive total wins, and of equals the least candidate. */
    int close(int ifNone) {
        double most = 0;
        int winner = -1;
        for (int i = 0; i < used; i++) {
            int slot = usedSlots[i];
            int candidate = candidates[slot] - 1;
            if (totals[slot] > most) {
                most = totals[slot];
                winner = candidate;
            } else if (totals[slot] == most) {
                winner = Math.min(winner, candidate);
            }
            candidates[slot] = 0;
        }
        used = 0;
        return winner < 0 ? ifNone : winner;
    }
}
