package org.lockstepgraph.procedure;

import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.lockstepgraph.analytics.PropertyColumn;
import org.lockstepgraph.analytics.ResultTable;
import org.lockstepgraph.analytics.ResultTable.Meaning;
import org.lockstepgraph.analytics.ResultTable.Subject;
import org.lockstepgraph.snapshot.IntColumn;

/** A result's best rows, best first. Rows that tie keep their order. */
final class Top {
    private Top() {}

    /** A path is one result, and stays whole. */
    static ResultTable of(ResultTable table, int count) {
        if (table.subject() == Subject.PATH) {
            return table;
        } else if (table.meaning() == Meaning.GROUPS) {
            return largestGroups(table, count);
        }
        PropertyColumn values = table.numbers();
        int sign = table.meaning() == Meaning.DISTANCES ? 1 : -1;
        return table.gather(first(
                IntStream.range(0, table.size()).filter(row -> !Double.isNaN(values.getDouble(row))),
                (a, b) -> sign * Double.compare(values.getDouble(a), values.getDouble(b)),
                count));
    }

    /** A row for one member of each group, with the group's size. */
    private static ResultTable largestGroups(ResultTable table, int count) {
        int[] groups = table.groups();
        int[] sizes = Distribution.sizes(groups);
        int[] largest = first(
                IntStream.range(0, sizes.length).filter(group -> sizes[group] > 0),
                (a, b) -> Integer.compare(sizes[b], sizes[a]),
                count);
        int[] members = new int[groups.length];
        for (int vertex = groups.length - 1; vertex >= 0; vertex--) {
            members[groups[vertex]] = vertex;
        }
        return table.gather(Arrays.stream(largest).map(group -> members[group]).toArray())
                .with(
                        "size",
                        new IntColumn(
                                Arrays.stream(largest)
                                        .map(group -> sizes[group])
                                        .toArray(),
                                null));
    }

    private static int[] first(IntStream rows, IntComparator byValue, int count) {
        IntComparator order = byValue.thenComparing((IntComparator) Integer::compare);
        var kept = new IntHeapPriorityQueue(order.reversed());
        rows.forEach(row -> {
            if (kept.size() < count) {
                kept.enqueue(row);
            } else if (count > 0 && order.compare(row, kept.firstInt()) < 0) {
                kept.dequeueInt();
                kept.enqueue(row);
            }
        });
        int[] best = new int[kept.size()];
        for (int i = best.length - 1; i >= 0; i--) {
            best[i] = kept.dequeueInt();
        }
        return best;
    }
}
