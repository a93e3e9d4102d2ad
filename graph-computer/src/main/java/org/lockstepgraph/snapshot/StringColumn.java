package org.lockstepgraph.snapshot;

import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Interrupts;

/** A column of strings, as codes into a dictionary. Rows hold equal strings exactly when they hold equal codes. */
public final class StringColumn extends Column {
    private final int[] codes;
    private final Dictionary dictionary;

    /** Takes over the codes and the {@link Bits} of the rows that are present; null stands for all rows. */
    public StringColumn(int[] codes, Dictionary dictionary, long @Nullable [] present) {
        super(codes.length, present);
        this.codes = codes;
        this.dictionary = dictionary;
    }

    /** The code of a row that is present. */
    public int code(int row) {
        return codes[row];
    }

    /** The distinct strings; it may hold some that no row uses. */
    public Dictionary dictionary() {
        return dictionary;
    }

    int[] codes() {
        return codes;
    }

    @Override
    Object value(int row) {
        return dictionary.get(codes[row]);
    }

    @Override
    long valueBytes() {
        return 4L * codes.length + dictionary.bytes();
    }

    @Override
    Column gather(int[] rows, long[] present) {
        int[] gathered = new int[rows.length];
        Interrupts.forEach(rows.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                gathered[i] = codes[rowAt(rows, i)];
            }
        });
        return new StringColumn(gathered, dictionary, present);
    }
}
