package org.lockstepgraph.view;

import org.lockstepgraph.store.Change;
import org.lockstepgraph.store.Changes;

/**
 * Sums over some changes.
 *
 * @param structural the changes that added or removed an element
 * @param bytes an estimate of the heap that they take, in a log and in an overlay
 * @param vertices how many more there are than before
 * @param edges likewise
 */
record Tally(long changes, long structural, long bytes, long vertices, long edges) {
    static final Tally ZERO = new Tally(0, 0, 0, 0, 0);

    private static final int BYTES_A_CHANGE = 400;

    Tally plus(Changes more) {
        long moreStructural = 0;
        long moreBytes = (long) BYTES_A_CHANGE * more.size();
        long[] growth = new long[2];
        for (int kind = 0; kind < 2; kind++) {
            for (Change change : kind == 0 ? more.vertices() : more.edges()) {
                moreStructural += Math.abs(change.growth());
                moreBytes += change.bytes();
                growth[kind] += change.growth();
            }
        }
        return new Tally(
                changes + more.size(),
                structural + moreStructural,
                bytes + moreBytes,
                vertices + growth[0],
                edges + growth[1]);
    }
}
