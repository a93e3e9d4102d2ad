package org.lockstepgraph.traversal.operator;

import java.util.Arrays;
import org.lockstepgraph.parallel.Interrupts;

/** Builds a {@link Move.Expansion}. */
final class Listing {
    /** Lists the elements that one vertex or edge reaches. */
    @FunctionalInterface
    interface Reach {
        /** Writes them from {@code at} on, and returns where they end. */
        int list(int row, int[] into, int at);
    }

    private Listing() {}

    static Move.Expansion of(Batch from, int work, Batch.Kind kind, Reach reach) {
        int[] rows = new int[work];
        long[] bulks = from.bulks() == null ? null : new long[work];
        int[] ends = new int[from.count()];
        int size = 0;
        for (int i = from.next(0), source = 0; i < from.size(); i = from.next(i + 1)) {
            Interrupts.checkAt(source);
            int end = reach.list(from.row(i), rows, size);
            if (bulks != null) {
                Arrays.fill(bulks, size, end, from.bulk(i));
            }
            size = end;
            ends[source++] = end;
        }
        return new Move.Expansion(Batch.sparse(kind, size == work ? rows : Arrays.copyOf(rows, size), bulks), ends);
    }
}
