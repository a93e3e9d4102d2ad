package org.lockstepgraph.store;

import org.jspecify.annotations.Nullable;

/**
 * Where to find each of {@link Keys#GROUP} edges with consecutive numbers.
 *
 * <pre>
 * block = present:8 bytes (out:varint in:varint label:varint)*      bit i stands for edge 64 * key + i; low bit first
 * </pre>
 */
final class EndsBlock {
    private long present;
    private final long[] fields = new long[3 * Keys.GROUP];

    /** The block with these bytes, or an empty one. */
    EndsBlock(byte @Nullable [] bytes) {
        if (bytes != null) {
            var in = new ByteReader(bytes);
            present = in.fixed(Long.BYTES);
            for (long rest = present; rest != 0; rest &= rest - 1) {
                int at = 3 * Long.numberOfTrailingZeros(rest);
                fields[at] = in.varint();
                fields[at + 1] = in.varint();
                fields[at + 2] = in.varint();
            }
        }
    }

    /** The edge, without its id and properties, or null. */
    @Nullable
    EdgeRecord get(long edge) {
        int at = offset(edge);
        return (present & (1L << edge)) == 0
                ? null
                : new EdgeRecord(
                        edge,
                        null,
                        (int) fields[at + 2],
                        fields[at],
                        fields[at + 1],
                        PropertyMap.EMPTY,
                        ElementRecord.UNREAD);
    }

    void put(long edge, long out, long in, int label) {
        present |= 1L << edge;
        int at = offset(edge);
        fields[at] = out;
        fields[at + 1] = in;
        fields[at + 2] = label;
    }

    void remove(long edge) {
        present &= ~(1L << edge);
    }

    /** The bytes, or null if the block has no edge. */
    byte @Nullable [] encode() {
        ByteWriter out = new ByteWriter(512).fixed(present, Long.BYTES);
        for (long rest = present; rest != 0; rest &= rest - 1) {
            int at = 3 * Long.numberOfTrailingZeros(rest);
            out.varint(fields[at]).varint(fields[at + 1]).varint(fields[at + 2]);
        }
        return present == 0 ? null : out.toArray();
    }

    private static int offset(long edge) {
        return 3 * (int) (edge % Keys.GROUP);
    }
}
