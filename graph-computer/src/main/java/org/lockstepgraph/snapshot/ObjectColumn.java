package org.lockstepgraph.snapshot;

import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Interrupts;

/** The lossless fallback: values of any type or of several types, nulls, and {@link Several} values in a row. */
public final class ObjectColumn extends Column {
    private static final int ESTIMATED_OBJECT_BYTES = 32;

    private final @Nullable Object[] values;
    private final boolean hasSeveral;

    /** Takes over the values and the {@link Bits} of the rows that are present; null stands for all rows. */
    public ObjectColumn(@Nullable Object[] values, long @Nullable [] present) {
        super(values.length, present);
        this.values = values;
        boolean found = false;
        for (int row = 0; !found && row < values.length; row++) {
            Interrupts.checkAt(row);
            found = values[row] instanceof Several;
        }
        this.hasSeveral = found;
    }

    /** Whether any row holds {@link Several} values. */
    public boolean hasSeveral() {
        return hasSeveral;
    }

    @Override
    @Nullable
    Object value(int row) {
        return values[row];
    }

    @Override
    long valueBytes() {
        return 4L * values.length + (long) ESTIMATED_OBJECT_BYTES * count();
    }

    @Override
    Column gather(int[] rows, long[] present) {
        @Nullable Object[] gathered = new Object[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Interrupts.checkAt(i);
            gathered[i] = rows[i] < 0 ? null : values[rows[i]];
        }
        return new ObjectColumn(gathered, present);
    }
}
