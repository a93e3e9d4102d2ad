package org.lockstepgraph.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Some of the edges of one vertex, on one side, with one label, in the order of (neighbour, edge).
 *
 * <pre>
 * block   = entry+
 * entry   = neighbour:varint edge:signed length:varint payload      both numbers less those of the entry before, or 0
 * payload = nothing | id {@link PropertyMap}      the id is one of {@link Values}: null unless it was supplied
 * </pre>
 *
 * Only the out side carries properties. A block's key ends with a bound that is at least its last entry and below the
 * first entry of the next block, so one forward seek finds the block in which an edge is or belongs. Blocks are cut to
 * about {@link #MAX_ENTRIES} and {@link #MAX_BYTES}; a reader must take any size.
 */
final class AdjacencyBlock {
    static final int MAX_ENTRIES = 64;
    static final int MAX_BYTES = 2048;

    private static final byte[] NO_PAYLOAD = {};

    private AdjacencyBlock() {}

    record Entry(long neighbour, long edge, byte[] payload) implements Comparable<Entry> {
        /** An edge as the side {@link Keys#OUT} or {@link Keys#IN} holds it. */
        static Entry of(int side, EdgeRecord edge, Values values) {
            var out = new ByteWriter();
            writePayload(side, edge, values, out);
            byte[] payload = out.size() == 0 ? NO_PAYLOAD : out.toArray();
            return new Entry(side == Keys.OUT ? edge.in() : edge.out(), edge.number(), payload);
        }

        static void writePayload(int side, EdgeRecord edge, Values values, ByteWriter out) {
            PropertyMap properties = side == Keys.OUT ? edge.properties() : PropertyMap.EMPTY;
            if (edge.suppliedId() != null || !properties.isEmpty()) {
                values.write(out, edge.suppliedId());
                out.put(properties.bytes);
            }
        }

        /** The edge that this entry of the block with this key stands for. */
        EdgeRecord toEdge(byte[] key, Values values, long version) {
            var in = new ByteReader(payload);
            Object id = in.hasMore() ? values.read(in) : null;
            PropertyMap properties = in.hasMore() ? PropertyMap.of(in.rest()) : PropertyMap.EMPTY;
            long vertex = Keys.vertexOf(key);
            return key[0] == Keys.OUT
                    ? new EdgeRecord(edge, id, Keys.labelOf(key), vertex, neighbour, properties, version)
                    : new EdgeRecord(edge, id, Keys.labelOf(key), neighbour, vertex, properties, ElementRecord.UNREAD);
        }

        /** Gives the keys of the edge's properties. */
        void forEachKey(Values values, IntConsumer action) {
            if (payload.length > 0) {
                var in = new ByteReader(payload);
                values.read(in);
                PropertyMap.forEachKey(in, action);
            }
        }

        @Override
        public int compareTo(Entry other) {
            return neighbour != other.neighbour
                    ? Long.compare(neighbour, other.neighbour)
                    : Long.compare(edge, other.edge);
        }
    }

    static List<Entry> decode(byte[] block) {
        List<Entry> entries = new ArrayList<>();
        long neighbour = 0;
        long edge = 0;
        for (var in = new ByteReader(block); in.hasMore(); ) {
            neighbour += in.varint();
            edge += in.signed();
            int length = in.count();
            entries.add(new Entry(neighbour, edge, length == 0 ? NO_PAYLOAD : in.get(length)));
        }
        return entries;
    }

    static byte[] encode(List<Entry> entries) {
        var out = new ByteWriter(16 * entries.size());
        long neighbour = 0;
        long edge = 0;
        for (Entry entry : entries) {
            out.varint(entry.neighbour - neighbour).signed(entry.edge - edge).sized(entry.payload);
            neighbour = entry.neighbour;
            edge = entry.edge;
        }
        return out.toArray();
    }

    /** Cuts entries into blocks of about equal size. An entry above {@link #MAX_BYTES} gets a block to itself. */
    static List<List<Entry>> cut(List<Entry> entries) {
        long total = 0;
        for (Entry entry : entries) {
            total += weight(entry);
        }
        if (total <= MAX_BYTES) {
            return entries.isEmpty() ? List.of() : List.of(entries);
        }
        long target = total / (total / MAX_BYTES + 1);
        List<List<Entry>> blocks = new ArrayList<>();
        int from = 0;
        long filled = 0;
        for (int i = 0; i < entries.size(); i++) {
            int weight = weight(entries.get(i));
            if (i > from && (filled >= target || filled + weight > MAX_BYTES)) {
                blocks.add(entries.subList(from, i));
                from = i;
                filled = 0;
            }
            filled += weight;
        }
        blocks.add(entries.subList(from, entries.size()));
        return blocks;
    }

    private static int weight(Entry entry) {
        return Math.max(MAX_BYTES / MAX_ENTRIES, entry.payload.length);
    }
}
