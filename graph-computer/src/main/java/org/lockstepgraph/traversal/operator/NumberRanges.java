package org.lockstepgraph.traversal.operator;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.DoubleColumn;
import org.lockstepgraph.snapshot.IntColumn;
import org.lockstepgraph.snapshot.LongColumn;

/**
 * A predicate that compares with numbers, as the ranges of a column's values that pass it.
 *
 * <p>Its answer can change only next to one of its operands. So the number line is cut there, and TinkerPop's own test
 * of one value in each piece decides the piece: promotion, NaN and negative zero need no second definition here.
 */
final class NumberRanges {
    /** Each range is a pass over the column; past this many, testing boxed values is cheaper. */
    private static final int MAX_OPERANDS = 16;

    /** Up to here a long converts to a double exactly. */
    private static final double EXACT = 0x1p53;

    private final P<Object> predicate;
    private final List<Number> operands;

    private NumberRanges(P<Object> predicate, List<Number> operands) {
        this.predicate = predicate;
        this.operands = operands;
    }

    /** Null unless every operand is an int, a long or a double of moderate size. */
    @SuppressWarnings("unchecked") // Gremlin's predicates take any value.
    static @Nullable NumberRanges of(P<?> predicate) {
        List<Number> operands = new ArrayList<>();
        return collect(predicate, operands) ? new NumberRanges((P<Object>) predicate, operands) : null;
    }

    /** The rows whose values pass, absent ones unspecified; null unless the column is of numbers. */
    long @Nullable [] scan(Column column, Run run) {
        if (!(column instanceof IntColumn || column instanceof LongColumn || column instanceof DoubleColumn)) {
            return null;
        }
        long[] starts = pieceStarts(column);
        long[] passing = Bits.create(column.size());
        int first = -1;
        for (int piece = 0; piece <= starts.length; piece++) {
            boolean passes = piece < starts.length && predicate.test(valueOf(starts[piece], column));
            if (passes && first < 0) {
                first = piece;
            } else if (!passes && first >= 0) {
                long low = starts[first];
                long high = piece == starts.length ? Long.MAX_VALUE : starts[piece] - 1;
                Words.forEach(column.size(), run, (from, to) -> RangeScan.mark(column, low, high, from, to, passing));
                first = -1;
            }
        }
        return passing;
    }

    /** The least key of each piece, ascending. A whole number is its own key; a double's is {@link RangeScan#key}. */
    private long[] pieceStarts(Column column) {
        var cuts = LongStream.builder();
        if (column instanceof DoubleColumn) {
            // Past the infinities lie the NaNs.
            cuts.add(Long.MIN_VALUE).add(RangeScan.key(Double.NEGATIVE_INFINITY));
            cuts.add(RangeScan.key(Double.POSITIVE_INFINITY) + 1);
            for (Number operand : operands) {
                long key = RangeScan.key(operand.doubleValue());
                cuts.add(key - 1).add(key).add(key + 1).add(key + 2);
            }
            return cuts.build().sorted().distinct().toArray();
        }
        long least = column instanceof IntColumn ? Integer.MIN_VALUE : Long.MIN_VALUE;
        long most = column instanceof IntColumn ? Integer.MAX_VALUE : Long.MAX_VALUE;
        cuts.add(least);
        for (Number operand : operands) {
            long floor = (long) Math.floor(operand.doubleValue());
            cuts.add(floor).add(floor + 1);
        }
        return cuts.build()
                .filter(cut -> cut >= least && cut <= most)
                .sorted()
                .distinct()
                .toArray();
    }

    private static Object valueOf(long key, Column column) {
        if (column instanceof DoubleColumn) {
            return RangeScan.value(key);
        }
        return column instanceof IntColumn ? (Object) (int) key : (Object) key;
    }

    private static boolean collect(P<?> predicate, List<Number> operands) {
        if (predicate instanceof NotP<?> not) {
            return collect(not.negate(), operands);
        } else if (predicate instanceof ConnectiveP<?> connective) {
            return connective.getPredicates().stream().allMatch(part -> collect(part, operands));
        }
        Object operator = predicate.getBiPredicate();
        if (operator instanceof Contains && predicate.getValue() instanceof Collection<?> values) {
            return values.stream().allMatch(value -> add(value, operands));
        }
        return operator instanceof Compare && add(predicate.getValue(), operands);
    }

    private static boolean add(@Nullable Object operand, List<Number> operands) {
        return (operand instanceof Integer || operand instanceof Long || operand instanceof Double)
                && Math.abs(((Number) operand).doubleValue()) < EXACT
                && operands.size() < MAX_OPERANDS
                && operands.add((Number) operand);
    }
}
