package org.lockstepgraph.traversal.operator;

import java.util.Arrays;
import java.util.Locale;
import org.apache.tinkerpop.gremlin.util.NumberHelper;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Interrupts;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.DoubleColumn;
import org.lockstepgraph.snapshot.IntColumn;
import org.lockstepgraph.snapshot.LongColumn;

/**
 * Gremlin's reducing steps on a column, for each group of a batch, with Gremlin's types. Where Gremlin's own result
 * depends on the order of the traversers (whether an int sum was promoted on the way) or is an error, they give up.
 */
public enum Aggregate {
    COUNT,
    SUM,
    MEAN,
    MIN,
    MAX;

    /**
     * The live positions of a batch, each in a group.
     *
     * @param groupOf null where there is one group
     */
    record Grouped(Batch batch, int @Nullable [] groupOf, int groups) {
        int group(int position) {
            return groupOf == null ? 0 : groupOf[position];
        }
    }

    /** The total bulk of each group. */
    static long[] counts(Grouped input) {
        Batch batch = input.batch();
        if (input.groupOf() == null) {
            return new long[] {batch.totalBulk()};
        }
        long[] counts = new long[input.groups()];
        batch.inBlocks((first, end) -> {
            for (int i = first; i < end; i = batch.next(i + 1)) {
                counts[input.group(i)] = Bulks.add(counts[input.group(i)], batch.bulk(i));
            }
        });
        return counts;
    }

    /** The result of each group; null for an empty one, but for a count. The column has every live position. */
    @Nullable
    Object[] reduce(Grouped input, Column values) {
        long[] counts = counts(input);
        @Nullable
        Object[] results =
                switch (this) {
                    case COUNT -> Arrays.stream(counts).boxed().toArray();
                    case SUM, MEAN -> sums(input, values, counts);
                    case MIN, MAX -> extremes(input, values);
                };
        for (int group = 0; group < results.length && this != COUNT; group++) {
            Interrupts.checkAt(group);
            if (counts[group] == 0) {
                results[group] = null;
            } else if ((this == SUM || this == MEAN) && NumberHelper.isNaN(results[group])) {
                throw new NotCovered("what Gremlin makes of NaN in a sum depends on its order");
            } else if (this == MEAN) {
                results[group] = NumberHelper.div((Number) results[group], counts[group], true);
            }
        }
        return results;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private @Nullable Object[] sums(Grouped input, Column values, long[] counts) {
        if (values instanceof DoubleColumn doubles) {
            return Arrays.stream(sumDoubles(input, doubles)).boxed().toArray();
        }
        try {
            return values instanceof IntColumn || values instanceof LongColumn
                    ? sumWhole(input, values, counts)
                    : sumBoxed(input, values);
        } catch (ArithmeticException e) {
            throw new NotCovered("the sum may overflow");
        }
    }

    private static double[] sumDoubles(Grouped input, DoubleColumn values) {
        Batch batch = input.batch();
        double[] sums = new double[input.groups()];
        // Negative zero is the one value that adding to changes nothing.
        Arrays.fill(sums, -0.0);
        if (input.groupOf() == null) {
            double sum = -0.0;
            for (int i = batch.next(0); i < batch.size(); i = batch.next(i + 1)) {
                sum += values.getDouble(i) * (double) batch.bulk(i);
            }
            return new double[] {sum};
        }
        batch.inBlocks((first, end) -> {
            for (int i = first; i < end; i = batch.next(i + 1)) {
                sums[input.group(i)] += values.getDouble(i) * (double) batch.bulk(i);
            }
        });
        return sums;
    }

    /** The positive and the negative terms bound every partial sum, in any order. */
    private Object[] sumWhole(Grouped input, Column values, long[] counts) {
        Batch batch = input.batch();
        long[] positive = new long[input.groups()];
        long[] negative = new long[input.groups()];
        batch.inBlocks((first, end) -> {
            for (int i = first; i < end; i = batch.next(i + 1)) {
                long term = Math.multiplyExact(whole(values, i), batch.bulk(i));
                long[] side = term < 0 ? negative : positive;
                side[input.group(i)] = Math.addExact(side[input.group(i)], term);
            }
        });
        Object[] sums = new Object[input.groups()];
        for (int group = 0; group < sums.length; group++) {
            long sum = positive[group] + negative[group];
            if (this == MEAN || values instanceof LongColumn || !isInt(sum)) {
                sums[group] = sum;
            } else if (isInt(positive[group]) && isInt(negative[group]) && isInt(counts[group])) {
                sums[group] = (int) sum;
            } else {
                throw new NotCovered("whether the sum is an int or a long depends on its order");
            }
        }
        return sums;
    }

    private @Nullable Object[] sumBoxed(Grouped input, Column values) {
        Batch batch = input.batch();
        @Nullable Number[] sums = new Number[input.groups()];
        batch.inBlocks((first, end) -> {
            for (int i = first; i < end; i = batch.next(i + 1)) {
                if (!(values.get(i) instanceof Number value) || value instanceof Byte || value instanceof Short) {
                    throw new NotCovered("a value to be summed is null, no number, a byte or a short");
                }
                Number bulk =
                        this == MEAN ? (Number) batch.bulk(i) : NumberHelper.coerceTo(batch.bulk(i), value.getClass());
                Number term = NumberHelper.mul(value, bulk);
                int group = input.group(i);
                sums[group] = sums[group] == null ? term : NumberHelper.add(sums[group], term);
            }
        });
        return Arrays.copyOf(sums, sums.length, Object[].class);
    }

    private @Nullable Object[] extremes(Grouped input, Column values) {
        Batch batch = input.batch();
        @Nullable Object[] extremes = new Object[input.groups()];
        if (values instanceof DoubleColumn || values instanceof IntColumn || values instanceof LongColumn) {
            int[] best = new int[input.groups()];
            Arrays.fill(best, -1);
            batch.inBlocks((first, end) -> {
                for (int i = first; i < end; i = batch.next(i + 1)) {
                    int group = input.group(i);
                    if (best[group] < 0 || beats(values, i, best[group])) {
                        best[group] = i;
                    }
                }
            });
            Arrays.setAll(extremes, group -> best[group] < 0 ? null : values.get(best[group]));
            return extremes;
        }
        batch.inBlocks((first, end) -> {
            for (int i = first; i < end; i = batch.next(i + 1)) {
                Object value = values.get(i);
                Object sofar = extremes[input.group(i)];
                boolean alike = sofar == null || (sofar instanceof Number) == (value instanceof Number);
                if (!(value instanceof Number || value instanceof String) || !alike) {
                    throw new NotCovered("the values to be compared are not all numbers or all strings");
                }
                extremes[input.group(i)] = sofar == null ? value : pick(sofar, value);
            }
        });
        return extremes;
    }

    private Object pick(Object a, Object b) {
        if (a instanceof Number x && b instanceof Number y) {
            return this == MAX ? NumberHelper.max(x, y) : NumberHelper.min(x, y);
        }
        return (((String) a).compareTo((String) b) < 0) == (this == MAX) ? b : a;
    }

    /** Any number beats NaN. */
    private boolean beats(Column values, int position, int best) {
        if (values instanceof DoubleColumn doubles) {
            double value = doubles.getDouble(position);
            double sofar = doubles.getDouble(best);
            return (this == MAX ? value > sofar : value < sofar) || Double.isNaN(sofar);
        }
        return this == MAX
                ? whole(values, position) > whole(values, best)
                : whole(values, position) < whole(values, best);
    }

    private static long whole(Column values, int position) {
        return values instanceof IntColumn ints ? ints.getInt(position) : ((LongColumn) values).getLong(position);
    }

    private static boolean isInt(long value) {
        return value == (int) value;
    }
}
