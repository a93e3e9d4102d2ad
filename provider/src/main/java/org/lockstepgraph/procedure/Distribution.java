package org.lockstepgraph.procedure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lockstepgraph.analytics.ResultTable;
import org.lockstepgraph.analytics.ResultTable.Meaning;

/** How a result's values are spread; for groups, how their sizes are. Percentiles are by nearest rank. */
final class Distribution {
    private static final List<Integer> PERCENTILES = List.of(50, 90, 99);

    private Distribution() {}

    static Map<String, Object> of(ResultTable table) {
        if (table.meaning() == Meaning.GROUPS) {
            return describe(
                    "groups",
                    Arrays.stream(sizes(table.groups()))
                            .filter(size -> size > 0)
                            .asDoubleStream());
        }
        DoubleStream values = IntStream.range(0, table.size()).mapToDouble(table.numbers()::getDouble);
        return describe("count", values.filter(value -> !Double.isNaN(value)));
    }

    /** The number of members, by group. */
    static int[] sizes(int[] groups) {
        int[] sizes = new int[groups.length];
        for (int group : groups) {
            sizes[group]++;
        }
        return sizes;
    }

    private static Map<String, Object> describe(String counted, DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put(counted, (long) sorted.length);
        if (sorted.length > 0) {
            entries.put("min", sorted[0]);
            entries.put("mean", Arrays.stream(sorted).sum() / sorted.length);
            for (int percent : PERCENTILES) {
                entries.put("p" + percent, sorted[(int) ((sorted.length * (long) percent - 1) / 100)]);
            }
            entries.put("max", sorted[sorted.length - 1]);
        }
        return entries;
    }
}
