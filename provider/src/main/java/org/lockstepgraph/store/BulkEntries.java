package org.lockstepgraph.store;

import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * A load's keys and values other than records and adjacency, taken in any order. Edges are numbered from 0 until the
 * load knows how many numbers it needs, so each entry says where it holds such a number.
 */
final class BulkEntries {
    enum EdgeNumber {
        NONE,
        /** The key ends with the number of a group of edges. */
        GROUP_ENDS_KEY,
        ENDS_KEY,
        /** The value is the varint of an edge's number. */
        IS_VALUE
    }

    private static final EdgeNumber[] EDGE_NUMBERS = EdgeNumber.values();

    /** A payload is the key, the value, the key's length and the ordinal of the {@link EdgeNumber}. */
    private static final int TRAILER = Integer.BYTES + 1;

    final Sorter sorter;
    private final ByteWriter scratch = new ByteWriter();

    BulkEntries(Sorter sorter) {
        this.sorter = sorter;
    }

    /** No key may be the beginning of another. */
    @SuppressWarnings("EnumOrdinal") // It is read back by the same load.
    void add(byte[] key, byte[] value, EdgeNumber number) {
        var start = new ByteReader(Arrays.copyOf(key, 2 * Long.BYTES));
        scratch.clear().put(key).put(value).fixed(key.length, Integer.BYTES).put(number.ordinal());
        sorter.add(start.fixed(Long.BYTES), start.fixed(Long.BYTES), scratch);
    }

    /** Gives every entry in the order of the keys, with edges numbered from {@code firstEdge}, a multiple of a group. */
    void forEach(long firstEdge, BiConsumer<byte[], byte[]> action) {
        MergedRuns records = sorter.read();
        for (SortedRun record = records.next(); record != null; record = records.next()) {
            byte[] payload = record.payload().rest();
            var trailer = new ByteReader(payload, payload.length - TRAILER, payload.length);
            byte[] key = Arrays.copyOf(payload, (int) trailer.fixed(Integer.BYTES));
            byte[] value = Arrays.copyOfRange(payload, key.length, payload.length - TRAILER);
            switch (EDGE_NUMBERS[trailer.get()]) {
                case NONE -> action.accept(key, value);
                case GROUP_ENDS_KEY -> action.accept(raised(key, firstEdge / Keys.GROUP), value);
                case ENDS_KEY -> action.accept(raised(key, firstEdge), value);
                case IS_VALUE -> action.accept(key, number(firstEdge + new ByteReader(value).varint()));
            }
        }
    }

    static byte[] number(long number) {
        return new ByteWriter(10).varint(number).toArray();
    }

    static byte[] word(long word) {
        return new ByteWriter(Long.BYTES).fixed(word, Long.BYTES).toArray();
    }

    private static byte[] raised(byte[] key, long by) {
        return new ByteWriter(key.length)
                .put(key, 0, key.length - Keys.NUMBER_BYTES)
                .fixed(Keys.lastNumberOf(key) + by, Keys.NUMBER_BYTES)
                .toArray();
    }
}
