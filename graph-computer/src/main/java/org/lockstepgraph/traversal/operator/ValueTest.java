package org.lockstepgraph.traversal.operator;

import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.CompareType;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.Several;
import org.lockstepgraph.snapshot.StringColumn;

/**
 * A Gremlin predicate on a column. Comparisons of numbers are range scans; a string is tested once for each entry of
 * its dictionary; anything else is TinkerPop's own test on the boxed value. Of several values, any may pass.
 */
public final class ValueTest {
    private static final byte PASSES = 1;
    private static final byte FAILS = 2;

    private final P<?> predicate;
    private final Predicate<@Nullable Object> test;

    private final boolean needsStrings;

    /** Null unless the predicate is a comparison that ranges can express. */
    private final @Nullable NumberRanges ranges;

    private ValueTest(P<?> predicate, Predicate<@Nullable Object> test, boolean ofText) {
        this.predicate = predicate;
        this.test = test;
        this.needsStrings = needsStrings(predicate) && !ofText;
        this.ranges = NumberRanges.of(predicate);
    }

    /** Covers TinkerPop's own predicates, since another may depend on how often, or on which thread, it is called. */
    @SuppressWarnings("unchecked") // Gremlin's predicates take any value.
    public static ValueTest of(P<?> predicate) {
        return new ValueTest(predicate, (P<@Nullable Object>) predicate, false);
    }

    /** The same predicate, on each value's text. */
    @SuppressWarnings("unchecked")
    public static ValueTest ofText(P<?> predicate) {
        return new ValueTest(predicate, value -> ((P<Object>) predicate).test(String.valueOf(value)), true);
    }

    /** Whether the test throws on a value that is not a string. */
    public boolean needsStrings() {
        return needsStrings;
    }

    /** The candidates that pass; they are rows that the column has. It may change and return the argument. */
    long[] passing(Column column, long[] candidates, Run run) {
        long[] inRange = ranges == null ? null : ranges.scan(column, run);
        if (inRange != null) {
            return Words.and(candidates, inRange);
        }
        IntPredicate passes =
                column instanceof StringColumn strings && strings.dictionary().size() / 16 <= column.size()
                        ? byDictionary(strings)
                        : row -> anyPasses(column.get(row));
        Words.forEach(column.size(), run, (from, to) -> {
            for (int word = from >>> 6; word <= (to - 1) >>> 6; word++) {
                run.job().checkCancelled();
                for (long rest = candidates[word]; rest != 0; rest &= rest - 1) {
                    boolean fails = !passes.test((word << 6) + Long.numberOfTrailingZeros(rest));
                    candidates[word] ^= fails ? Long.lowestOneBit(rest) : 0;
                }
            }
        });
        return candidates;
    }

    @Override
    public String toString() {
        return predicate.toString();
    }

    /** Workers may race to fill a verdict, and then write the same one. */
    private IntPredicate byDictionary(StringColumn strings) {
        byte[] verdicts = new byte[strings.dictionary().size()];
        return row -> {
            int code = strings.code(row);
            if (verdicts[code] == 0) {
                verdicts[code] = test.test(strings.dictionary().get(code)) ? PASSES : FAILS;
            }
            return verdicts[code] == PASSES;
        };
    }

    private boolean anyPasses(@Nullable Object cell) {
        return cell instanceof Several several ? several.values().stream().anyMatch(test) : test.test(cell);
    }

    private static boolean needsStrings(P<?> predicate) {
        if (predicate instanceof NotP<?> not) {
            return needsStrings(not.negate());
        } else if (predicate instanceof ConnectiveP<?> connective) {
            return connective.getPredicates().stream()
                    .map(ValueTest::needsStrings)
                    .reduce(false, Boolean::logicalOr);
        }
        Object operator = predicate.getBiPredicate();
        if (operator instanceof Text || operator instanceof Text.RegexPredicate) {
            return true;
        } else if (operator instanceof Compare || operator instanceof Contains || operator instanceof CompareType) {
            return false;
        }
        throw new NotCovered(predicate + " is not one of Gremlin's own predicates");
    }
}
