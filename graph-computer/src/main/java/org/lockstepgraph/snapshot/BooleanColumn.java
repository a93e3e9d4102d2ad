package org.lockstepgraph.snapshot;

import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Interrupts;

/** A column of {@code boolean} values, a bit each. */
public final class BooleanColumn extends Column {
    private final long[] values;

    /** Takes over the {@link Bits} of the values and of the rows that are present; null stands for all rows. */
    public BooleanColumn(int size, long[] values, long @Nullable [] present) {
        super(size, present);
        this.values = values;
    }

    /** The value of a row that is present. */
    public boolean getBoolean(int row) {
        return Bits.get(values, row);
    }

    @Override
    Object value(int row) {
        return getBoolean(row);
    }

    @Override
    long valueBytes() {
        return 8L * values.length;
    }

    @Override
    Column gather(int[] rows, long[] present) {
        long[] gathered = Bits.create(rows.length);
        for (int i = 0; i < rows.length; i++) {
            Interrupts.checkAt(i);
            if (getBoolean(rowAt(rows, i))) {
                Bits.set(gathered, i);
            }
        }
        return new BooleanColumn(rows.length, gathered, present);
    }
}
