package org.lockstepgraph.snapshot;

import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Interrupts;

/** A column of {@code int} values. */
public final class IntColumn extends Column {
    private final int[] values;

    /** Takes over the values and the {@link Bits} of the rows that are present; null stands for all rows. */
    public IntColumn(int[] values, long @Nullable [] present) {
        super(values.length, present);
        this.values = values;
    }

    /** The value of a row that is present. */
    public int getInt(int row) {
        return values[row];
    }

    /** The array itself, which must not be written. Internal. */
    public int[] values() {
        return values;
    }

    @Override
    Object value(int row) {
        return values[row];
    }

    @Override
    long valueBytes() {
        return 4L * values.length;
    }

    @Override
    Column gather(int[] rows, long[] present) {
        int[] gathered = new int[rows.length];
        Interrupts.forEach(rows.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                gathered[i] = values[rowAt(rows, i)];
            }
        });
        return new IntColumn(gathered, present);
    }
}
