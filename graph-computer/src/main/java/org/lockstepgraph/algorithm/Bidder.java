package org.lockstepgraph.algorithm;

import org.lockstepgraph.analytics.Edges;
import org.lockstepgraph.analytics.Weights;
import org.lockstepgraph.parallel.Prefetch;

/**
 * One worker of {@link ShortestDistances}, which posts an offer of a distance along each edge. Where it has several edges
 * for each vertex, it remembers the best offer to each in two bytes, and holds back those that are plainly worse.
 */
final class Bidder {
    private static final int WEIGHTS_A_LINE = 8;

    /** More than this many do not stay in a core's cache, and are read ahead too. */
    private static final int CACHED_MERITS = 1 << 20;

    private static final long NO_OFFER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    private final Edges out;
    private final Weights weights;
    private final Post post;
    private final int worker;
    private Post.Box[] boxes = {};

    /** By vertex, the {@link #merit} of the best offer that it knows of, or 0; or empty. */
    private final char[] merits;

    /** For each stretch of a task, a bit for each edge that gets an offer. */
    private final long[] chosen = new long[Stretches.STRETCHES_A_TASK];

    /** The bits of the round's least offer, which are in the order of the numbers. */
    private long least = NO_OFFER;

    private boolean overheard;

    Bidder(Edges out, Weights weights, Post post, int worker, int remembered) {
        this.out = out;
        this.weights = weights;
        this.post = post;
        this.worker = worker;
        merits = new char[remembered];
    }

    static boolean remembers(long vertices, long edges, int workers) {
        return edges >= 2 * vertices * workers;
    }

    void bid(Stretches rows, int task) {
        int first = rows.first(task);
        int end = rows.first(task + 1);
        readAhead(rows, first, end);
        // Apart from the sending, whose branches would wait for each row's cache misses.
        for (int i = first; i < end; i++) {
            int count = rows.ends[i] - rows.begins[i];
            chosen[i - first] = merits.length == 0 ? -1L >>> -count : worthwhile(rows.begins[i], count, rows.bases[i]);
        }
        for (int i = first; i < end; i++) {
            send(rows.begins[i], chosen[i - first], rows.bases[i]);
        }
    }

    /**
     * Takes its boxes, and notes the others' offers of the last round. Otherwise each worker would make its own series of
     * better ones.
     */
    void beginRound() {
        boxes = post.open(worker);
        if (merits.length > 0 && !overheard) {
            overheard = true;
            post.forEachNotFrom(worker, this::note);
        }
    }

    private void note(Post.Box box) {
        int[] targets = box.targets;
        double[] offers = box.values;
        for (int i = 0, size = box.size; i < size; i++) {
            merits[targets[i]] = (char) Math.max(merits[targets[i]], merit(offers[i]));
        }
    }

    /** Reads each cache line of the stretches. A weight may be minus zero. */
    private void readAhead(Stretches rows, int from, int to) {
        long read = 0;
        for (int i = from; i < to; i++) {
            int last = rows.ends[i] - 1;
            for (int at = rows.begins[i]; at < last; at += WEIGHTS_A_LINE) {
                read |= out.neighbour(at) | Double.doubleToRawLongBits(Math.abs(weights.get(at)));
            }
            read |= out.neighbour(last) | Double.doubleToRawLongBits(Math.abs(weights.get(last)));
        }
        for (int i = from; merits.length > CACHED_MERITS && i < to; i++) {
            for (int at = rows.begins[i], end = rows.ends[i]; at < end; at++) {
                read |= merits[out.neighbour(at)];
            }
        }
        Prefetch.keep(read);
    }

    /** A bit for each of some edges, without a branch. */
    private long worthwhile(int first, int count, double base) {
        long bits = 0;
        for (int at = first + count - 1; at >= first; at--) {
            bits = 2 * bits + ((merits[out.neighbour(at)] - 1 - merit(base + weights.get(at))) >>> 31);
        }
        return bits;
    }

    private void send(int first, long edges, double base) {
        for (long rest = edges; rest != 0; rest &= rest - 1) {
            int at = first + Long.numberOfTrailingZeros(rest);
            int target = out.neighbour(at);
            double offer = base + weights.get(at);
            if (merits.length > 0) {
                merits[target] = (char) merit(offer);
            }
            least = Math.min(least, Double.doubleToRawLongBits(offer));
            boxes[post.ownerOf(target)].add(target, offer);
        }
    }

    /** Returns the round's least offer, or infinity. */
    double endRound() {
        double offer = Double.longBitsToDouble(least);
        least = NO_OFFER;
        overheard = false;
        return offer;
    }

    /** Never greater for a greater distance, and above 0. */
    private static int merit(double distance) {
        return Character.MAX_VALUE - (Float.floatToRawIntBits((float) distance) >>> 15);
    }
}
