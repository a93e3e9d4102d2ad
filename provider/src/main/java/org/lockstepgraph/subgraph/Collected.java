package org.lockstepgraph.subgraph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.apache.tinkerpop.gremlin.util.GremlinValueComparator;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Snapshot;

/**
 * What an expansion found, as a snapshot of its own, in an order that does not depend on the ground: vertices by id, and
 * edges by source, target and id.
 */
record Collected(Snapshot snapshot, Rows vertexRows, Rows edgeRows) {
    private static final int MOVES_AN_ITEM = 4;

    /** Numbers in the snapshot, row after row, and the place at which each row ends. */
    record Rows(int[] numbers, int[] ends) {
        int[] row(int step) {
            int[] row = Arrays.copyOfRange(numbers, step == 0 ? 0 : ends[step - 1], ends[step]);
            Arrays.sort(row);
            return row;
        }
    }

    static Collected of(Expansion found, Ground ground, boolean properties) {
        ground.job.stage("collecting", 0);
        long[] reached = found.reached.toLongArray();
        int[] ascending = Bits.indices(reached);
        int[] byId = orderById(ascending, ground);
        IntUnaryOperator renumber = renumbering(reached, inverse(byId));

        int[] sources = map(found.sources.elements(), found.edges.size(), renumber);
        int[] targets = map(found.targets.elements(), found.edges.size(), renumber);
        int[] edges = found.edges.elements();
        int[] offsets = new int[ascending.length + 1];
        int[] order = orderBySource(sources, offsets);
        sortEachSource(
                order,
                offsets,
                (a, b) -> targets[a] != targets[b] || a == b
                        ? Integer.compare(targets[a], targets[b])
                        : compareIds(
                                ground.edge(edges[a]).id(),
                                ground.edge(edges[b]).id()));

        return new Collected(
                ground.copy(
                        pick(ascending, byId), pick(edges, order), new Csr(offsets, pick(targets, order)), properties),
                new Rows(map(found.vertices.elements(), ascending.length, renumber), found.vertexEnds.toIntArray()),
                new Rows(inverse(order), found.edgeEnds.toIntArray()));
    }

    private static int[] orderById(int[] vertices, Ground ground) {
        Object[] ids = new Object[vertices.length];
        Arrays.setAll(ids, i -> ground.vertexId(vertices[i]));
        int[] order = new int[ids.length];
        Arrays.setAll(order, i -> i);
        sort(order, 0, order.length, (a, b) -> compareIds(ids[a], ids[b]));
        return order;
    }

    /** From the ground's number to the snapshot's, by way of the vertex's rank among those reached. */
    private static IntUnaryOperator renumbering(long[] reached, int[] numberByRank) {
        int[] before = new int[reached.length + 1];
        for (int word = 0; word < reached.length; word++) {
            before[word + 1] = before[word] + Long.bitCount(reached[word]);
        }
        return vertex ->
                numberByRank[before[vertex >>> 6] + Long.bitCount(reached[vertex >>> 6] & ((1L << vertex) - 1))];
    }

    /** A counting sort, which also fills in where each source's edges begin. */
    private static int[] orderBySource(int[] sources, int[] offsets) {
        for (int source : sources) {
            offsets[source + 1]++;
        }
        Csr.accumulate(offsets);
        int[] next = offsets.clone();
        int[] order = new int[sources.length];
        for (int edge = 0; edge < sources.length; edge++) {
            order[next[sources[edge]]++] = edge;
        }
        return order;
    }

    private static void sortEachSource(int[] order, int[] offsets, IntComparator comparator) {
        for (int source = 0; source + 1 < offsets.length; source++) {
            sort(order, offsets[source], offsets[source + 1], comparator);
        }
    }

    /** Inserts, as what comes from a view is nearly in order, and turns to a quicksort once that has cost too much. */
    private static void sort(int[] items, int from, int to, IntComparator comparator) {
        long movesLeft = (long) MOVES_AN_ITEM * (to - from);
        for (int i = from + 1; i < to && movesLeft >= 0; i++) {
            int item = items[i];
            int place = i;
            for (; place > from && comparator.compare(items[place - 1], item) > 0; place--) {
                items[place] = items[place - 1];
            }
            items[place] = item;
            movesLeft -= i - place;
        }
        if (movesLeft < 0) {
            IntArrays.quickSort(items, from, to, comparator);
        }
    }

    private static int compareIds(Object a, Object b) {
        return a instanceof Long first && b instanceof Long second
                ? first.compareTo(second)
                : GremlinValueComparator.ORDERABILITY.compare(a, b);
    }

    private static int[] map(int[] items, int length, IntUnaryOperator function) {
        int[] mapped = new int[length];
        for (int i = 0; i < length; i++) {
            mapped[i] = function.applyAsInt(items[i]);
        }
        return mapped;
    }

    private static int[] pick(int[] items, int[] places) {
        int[] picked = new int[places.length];
        for (int i = 0; i < places.length; i++) {
            picked[i] = items[places[i]];
        }
        return picked;
    }

    private static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int i = 0; i < permutation.length; i++) {
            inverse[permutation[i]] = i;
        }
        return inverse;
    }
}
