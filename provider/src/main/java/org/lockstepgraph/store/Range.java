package org.lockstepgraph.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The byte strings from {@code from} and below {@code to}. Internal. */
public record Range(byte[] from, byte[] to) {
    static Range withPrefix(byte[] prefix) {
        return new Range(prefix, Keys.end(prefix));
    }

    /** What is in any of the ranges, as sorted ranges that do not overlap. */
    public static List<Range> union(List<Range> ranges) {
        List<Range> sorted = new ArrayList<>(ranges);
        sorted.sort(Comparator.comparing(Range::from, Arrays::compareUnsigned));
        List<Range> merged = new ArrayList<>();
        for (Range next : sorted) {
            int last = merged.size() - 1;
            if (last >= 0 && merged.get(last).contains(next.from)) {
                merged.set(last, new Range(merged.get(last).from, max(merged.get(last).to, next.to)));
            } else {
                merged.add(next);
            }
        }
        return merged;
    }

    /** What is in both lists. */
    public static List<Range> intersection(List<Range> left, List<Range> right) {
        List<Range> common = new ArrayList<>();
        for (Range a : left) {
            for (Range b : right) {
                var both = new Range(max(a.from, b.from), Arrays.compareUnsigned(a.to, b.to) < 0 ? a.to : b.to);
                if (both.contains(both.from)) {
                    common.add(both);
                }
            }
        }
        return common;
    }

    boolean contains(byte[] key) {
        return Arrays.compareUnsigned(from, key) <= 0 && Arrays.compareUnsigned(key, to) < 0;
    }

    Range under(byte[] prefix) {
        return new Range(
                new ByteWriter().put(prefix).put(from).toArray(),
                new ByteWriter().put(prefix).put(to).toArray());
    }

    private static byte[] max(byte[] a, byte[] b) {
        return Arrays.compareUnsigned(a, b) > 0 ? a : b;
    }
}
