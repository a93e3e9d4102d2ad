package org.lockstepgraph.traversal.operator;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Column;

/** An operator that keeps some of the traversers as they are. */
public interface Filter extends Operator {
    /** A new bitmap of the live positions that pass. */
    long[] passing(Batch batch, Run run);

    @Override
    default UnaryOperator<Batches> open(Run run) {
        return input -> input.map(batch -> batch.narrow(passing(batch, run)));
    }

    /** The element has the field, with a value that passes the test if there is one. */
    record Has(Field field, @Nullable ValueTest test) implements Filter {
        @Override
        public long[] passing(Batch batch, Run run) {
            run.job().checkCancelled();
            Column column = field.read(batch, run);
            long[] present = present(column, batch);
            return test == null ? present : test.passing(column, present, run);
        }

        /** A new bitmap of the live positions that the column has. */
        static long[] present(Column column, Batch batch) {
            long[] present = batch.copyLive();
            column.retainPresent(present);
            return present;
        }

        @Override
        public String toString() {
            return "has(" + field + (test == null ? "" : "," + test) + ")";
        }
    }

    /** Every filter passes; so with none, everything does. */
    record All(List<Filter> filters) implements Filter {
        @Override
        public long[] passing(Batch batch, Run run) {
            long[] passing = batch.copyLive();
            for (Filter filter : filters) {
                passing = filter.passing(batch.narrow(passing), run);
            }
            return passing;
        }

        @Override
        public String toString() {
            return filters.size() == 1 ? filters.get(0).toString() : "and" + filters;
        }
    }

    /** At least one filter passes. */
    record Any(List<Filter> filters) implements Filter {
        @Override
        public long[] passing(Batch batch, Run run) {
            long[] failing = batch.copyLive();
            for (Filter filter : filters) {
                Words.andNot(failing, filter.passing(batch.narrow(failing), run));
            }
            return Words.andNot(batch.copyLive(), failing);
        }

        @Override
        public String toString() {
            return "or" + filters;
        }
    }

    /** The filter does not pass. */
    record Not(Filter filter) implements Filter {
        @Override
        public long[] passing(Batch batch, Run run) {
            return Words.andNot(batch.copyLive(), filter.passing(batch, run));
        }

        @Override
        public String toString() {
            return "not(" + filter + ")";
        }
    }
}
