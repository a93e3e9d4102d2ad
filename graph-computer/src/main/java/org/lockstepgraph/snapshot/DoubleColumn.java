package org.lockstepgraph.snapshot;

import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Interrupts;

/** A column of {@code double} values. */
public final class DoubleColumn extends Column {
    private final double[] values;

    /** Takes over the values and the {@link Bits} of the rows that are present; null stands for all rows. */
    public DoubleColumn(double[] values, long @Nullable [] present) {
        super(values.length, present);
        this.values = values;
    }

    /** The value of a row that is present. */
    public double getDouble(int row) {
        return values[row];
    }

    double[] values() {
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
        double[] gathered = new double[rows.length];
        Interrupts.forEach(rows.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                gathered[i] = values[rowAt(rows, i)];
            }
        });
        return new DoubleColumn(gathered, present);
    }
}
