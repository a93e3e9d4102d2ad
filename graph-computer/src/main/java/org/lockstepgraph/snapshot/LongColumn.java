package org.lockstepgraph.snapshot;

import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Interrupts;

/** A column of {@code long} values. */
public final class LongColumn extends Column {
    private final long[] values;

    /** Takes over the values and the {@link Bits} of the rows that are present; null stands for all rows. */
    public LongColumn(long[] values, long @Nullable [] present) {
        super(values.length, present);
        this.values = values;
    }

    /** The value of a row that is present. */
    public long getLong(int row) {
        return values[row];
    }

    long[] values() {
        return values;
    }

    @Override
    Object value(int row) {
        return values[row];
    }

    @Override
    long valueBytes() {
        return 8L * values.length;
    }

    @Override
    Column gather(int[] rows, long[] present) {
        long[] gathered = new long[rows.length];
        Interrupts.forEach(rows.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                gathered[i] = values[rowAt(rows, i)];
            }
        });
        return new LongColumn(gathered, present);
    }
}
