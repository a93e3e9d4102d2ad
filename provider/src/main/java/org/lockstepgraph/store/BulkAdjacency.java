package org.lockstepgraph.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.store.AdjacencyBlock.Entry;

/** One side of a load's edges: sorted by (vertex, label, neighbour, edge), then packed into blocks. */
final class BulkAdjacency {
    private static final int LABEL_BITS = 8 * Keys.CODE_BYTES;
    private static final int PROGRESS_STEP = 1 << 14;

    /** A long list is written in pieces of so many entries, or of so many bytes of payload. */
    private static final int PIECE_ENTRIES = 64 * AdjacencyBlock.MAX_ENTRIES;

    private static final int PIECE_BYTES = 1 << 20;

    final Sorter sorter;
    private final int side;
    private final Version head;
    private final Staging.Writer writer;
    private final ByteWriter scratch = new ByteWriter();

    BulkAdjacency(int side, Version head, Sorter sorter, Staging.Writer writer) {
        this.side = side;
        this.head = head;
        this.sorter = sorter;
        this.writer = writer;
    }

    /** Takes an edge whose number counts from the load's first. */
    void add(EdgeRecord edge) {
        Entry.writePayload(side, edge, head.values(), scratch.clear().fixed(edge.number(), Keys.NUMBER_BYTES));
        long vertex = side == Keys.OUT ? edge.out() : edge.in();
        sorter.add(vertex << LABEL_BITS | edge.label(), side == Keys.OUT ? edge.in() : edge.out(), scratch);
    }

    /** Only vertices below {@code firstNewVertex} can have blocks already, which the new entries then join. */
    void write(long firstEdge, long firstNewVertex, Job job) {
        MergedRuns records = sorter.read();
        Block block = null;
        long done = 0;
        for (SortedRun record = records.next(); record != null; record = records.next()) {
            ByteReader payload = record.payload();
            var entry = new Entry(record.low, firstEdge + payload.fixed(Keys.NUMBER_BYTES), payload.rest());
            if (block == null || !block.takes(record.high, entry)) {
                if (block != null) {
                    block.finish();
                }
                block = new Block(record.high, entry, firstNewVertex);
            }
            block.add(entry);
            if (++done % PROGRESS_STEP == 0) {
                job.checkCancelled();
                job.advance(PROGRESS_STEP);
            }
        }
        if (block != null) {
            block.finish();
        }
        writer.finish();
    }

    /** A stored block, or a list's new last one, as it grows. Its last piece keeps its key, so nothing is deleted. */
    private final class Block {
        private final long list;
        private final long vertex;
        private final int label;
        private final List<Entry> pending = new ArrayList<>(AdjacencyBlock.MAX_ENTRIES / 2);
        private byte[] key;
        private boolean bounded;
        private List<Entry> stored = List.of();
        private int nextStored;
        private long pendingBytes;

        Block(long list, Entry first, long firstNewVertex) {
            this.list = list;
            vertex = list >>> LABEL_BITS;
            label = (int) list & ((1 << LABEL_BITS) - 1);
            key = Keys.lastBlock(side, vertex, label);
            if (vertex < firstNewVertex) {
                head.scan(keyOf(first), Keys.after(key), (found, value) -> {
                    bounded = !Arrays.equals(found, key);
                    key = found;
                    stored = AdjacencyBlock.decode(value);
                    return false;
                });
            }
        }

        boolean takes(long otherList, Entry entry) {
            return otherList == list && (!bounded || Arrays.compareUnsigned(keyOf(entry), key) <= 0);
        }

        void add(Entry entry) {
            if (pending.size() >= PIECE_ENTRIES || pendingBytes >= PIECE_BYTES) {
                writePending(keyOf(pending.get(pending.size() - 1)));
            }
            while (nextStored < stored.size() && stored.get(nextStored).compareTo(entry) < 0) {
                pending.add(stored.get(nextStored++));
            }
            pending.add(entry);
            pendingBytes += entry.payload().length;
        }

        void finish() {
            pending.addAll(stored.subList(nextStored, stored.size()));
            writePending(key);
        }

        private void writePending(byte[] lastKey) {
            List<List<Entry>> pieces = AdjacencyBlock.cut(pending);
            for (int i = 0; i < pieces.size(); i++) {
                List<Entry> piece = pieces.get(i);
                writer.put(
                        i == pieces.size() - 1 ? lastKey : keyOf(piece.get(piece.size() - 1)),
                        AdjacencyBlock.encode(piece));
            }
            pending.clear();
            pendingBytes = 0;
        }

        private byte[] keyOf(Entry entry) {
            return Keys.block(side, vertex, label, entry.neighbour(), entry.edge());
        }
    }
}
