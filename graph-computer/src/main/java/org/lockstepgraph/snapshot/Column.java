package org.lockstepgraph.snapshot;

import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Interrupts;

/**
 * One property's values, a row for each vertex or edge. A row may be absent. Values of one primitive type, or strings,
 * are held in typed arrays; anything else, mixed types included, is held as objects, so every value comes out as it
 * went in.
 */
public abstract sealed class Column
        permits IntColumn, LongColumn, DoubleColumn, BooleanColumn, StringColumn, ObjectColumn {
    private final int size;

    /** A bit a row, or null where every row is present. */
    private final long @Nullable [] present;

    Column(int size, long @Nullable [] present) {
        this.size = size;
        this.present = present == null || Bits.count(present) == size ? null : present;
    }

    /** A column whose rows are all absent. */
    public static Column absent(int size) {
        return new BooleanColumn(size, Bits.create(size), Bits.create(size));
    }

    public final int size() {
        return size;
    }

    public final boolean has(int row) {
        return present == null || Bits.get(present, row);
    }

    /** Whether every row is present. */
    public final boolean isDense() {
        return present == null;
    }

    /** The number of rows that are present. */
    public final int count() {
        return present == null ? size : Bits.count(present);
    }

    /** Clears the {@link Bits} of the rows that are absent. */
    public final void retainPresent(long[] rows) {
        for (int word = 0; present != null && word < rows.length; word++) {
            rows[word] &= present[word];
        }
    }

    /**
     * The row's value, boxed; {@link Several} where a vertex has more than one. Null where the row is absent, and where
     * its value is null.
     */
    public final @Nullable Object get(int row) {
        return has(row) ? value(row) : null;
    }

    /** The heap that this takes; an estimate for objects. */
    public final long bytes() {
        return valueBytes() + (present == null ? 0 : 8L * present.length);
    }

    /** The given rows, in that order; a negative one gives an absent row. */
    public final Column gather(int[] rows) {
        long[] gathered = Bits.all(rows.length);
        Interrupts.forEach(rows.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                if (rows[i] < 0 || !has(rows[i])) {
                    Bits.clear(gathered, i);
                }
            }
        });
        return size == 0 ? absent(rows.length) : gather(rows, gathered);
    }

    abstract @Nullable Object value(int row);

    abstract long valueBytes();

    /** Copies the rows' values from a column that is not empty. */
    abstract Column gather(int[] rows, long[] present);

    /** The row to copy at step {@code i} of a gather. Row 0 stands in for a negative one. */
    static int rowAt(int[] rows, int i) {
        return Math.max(0, rows[i]);
    }
}
