package org.lockstepgraph.algorithm;

/** The best few of the entries on offer: the highest scores, and of equals the least ranks. A heap, the worst on top. */
final class Shortlist {
    private final double[] scores;
    private final int[] ranks;
    private int size;

    Shortlist(int capacity) {
        scores = new double[capacity];
        ranks = new int[capacity];
    }

    boolean takes(double score, int rank) {
        return size < ranks.length || beats(score, rank, 0);
    }

    void offer(double score, int rank) {
        if (size < ranks.length) {
            int slot = size++;
            for (; slot > 0 && !beats(score, rank, (slot - 1) / 2); slot = (slot - 1) / 2) {
                put(slot, scores[(slot - 1) / 2], ranks[(slot - 1) / 2]);
            }
            put(slot, score, rank);
        } else if (beats(score, rank, 0)) {
            replaceWorst(score, rank);
        }
    }

    /** Sorts the entries, best first, and returns their number. They can be read until an offer begins a new list. */
    int close() {
        int count = size;
        while (size > 0) {
            double score = scores[0];
            int rank = ranks[0];
            size--;
            replaceWorst(scores[size], ranks[size]);
            put(size, score, rank);
        }
        return count;
    }

    double score(int nth) {
        return scores[nth];
    }

    int rank(int nth) {
        return ranks[nth];
    }

    private void replaceWorst(double score, int rank) {
        int slot = 0;
        for (int child = 1; child < size; child = 2 * slot + 1) {
            int worse = child + 1 < size && beats(scores[child], ranks[child], child + 1) ? child + 1 : child;
            if (!beats(score, rank, worse)) {
                break;
            }
            put(slot, scores[worse], ranks[worse]);
            slot = worse;
        }
        put(slot, score, rank);
    }

    private boolean beats(double score, int rank, int slot) {
        return score > scores[slot] || (score == scores[slot] && rank < ranks[slot]);
    }

    private void put(int slot, double score, int rank) {
        scores[slot] = score;
        ranks[slot] = rank;
    }
}
