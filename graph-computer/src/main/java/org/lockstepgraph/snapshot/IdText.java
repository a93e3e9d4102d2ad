package org.lockstepgraph.snapshot;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.lockstepgraph.parallel.Interrupts;

/** Ids as their {@code toString()}, in which "10" comes before "9". */
public final class IdText {
    private static final int DIGITS = 17;
    private static final long[] POWERS = new long[DIGITS + 1];

    static {
        Arrays.setAll(POWERS, exponent -> exponent == 0 ? 1 : 10 * POWERS[exponent - 1]);
    }

    private IdText() {}

    /** Compares indices by the text of their ids. Whole numbers are compared without making any text. */
    public static IntComparator order(IdMap ids) {
        long[] keys = new long[ids.size()];
        Column column = ids.column();
        for (int i = 0; i < keys.length; i++) {
            long id = column instanceof LongColumn longs
                    ? longs.getLong(i)
                    : column instanceof IntColumn ints ? ints.getInt(i) : Long.MAX_VALUE;
            if (id <= -POWERS[DIGITS] || id >= POWERS[DIGITS]) {
                String[] texts = new String[keys.length];
                Arrays.setAll(texts, index -> text(ids, index));
                return (a, b) -> texts[a].compareTo(texts[b]);
            }
            keys[i] = sortKey(id);
        }
        return (a, b) -> Long.compare(keys[a], keys[b]);
    }

    /** The indices, sorted by the text of their ids. */
    public static int[] sorted(IdMap ids) {
        int[] indices = IntStream.range(0, ids.size()).toArray();
        IntComparator order = order(ids);
        IntArrays.stableSort(indices, (a, b) -> {
            Interrupts.check();
            return order.compare(a, b);
        });
        return indices;
    }

    /** A column that holds, in each row, the text of the id at the given index. */
    public static Column column(IdMap ids, int[] indices) {
        if (!(ids.column() instanceof ObjectColumn)) {
            return new StringColumn(
                    indices,
                    Dictionary.computed(ids.size(), index -> ids.id(index).toString()),
                    null);
        }
        // Ids of different types may share a text, which a dictionary must hold once.
        var texts = new ColumnBuilder(indices.length);
        for (int row = 0; row < indices.length; row++) {
            Interrupts.checkAt(row);
            texts.set(row, ids.id(indices[row]).toString());
        }
        return texts.build();
    }

    private static String text(IdMap ids, int index) {
        Interrupts.checkAt(index);
        return ids.id(index).toString();
    }

    /** The digits padded with zeros on the right, then their count; a minus sign sorts before every digit. */
    private static long sortKey(long id) {
        long magnitude = Math.abs(id);
        int digits = 1;
        while (magnitude >= POWERS[digits]) {
            digits++;
        }
        long key = magnitude * POWERS[DIGITS - digits] * 32 + digits;
        return id < 0 ? key + Long.MIN_VALUE : key;
    }
}
