package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns changes to the latest version into writes: records, blocks, ids, labels and counts. */
final class ChangeWriter {
    private final Version head;
    private final Values values;
    private final Batch batch;

    /** An entry to put into a list, or to take out of it. */
    private record Edit(long vertex, int label, AdjacencyBlock.Entry entry, boolean remove) {
        static final Comparator<Edit> ORDER = Comparator.comparingLong(Edit::vertex)
                .thenComparingInt(Edit::label)
                .thenComparing(Edit::entry);

        byte[] key(int side) {
            return Keys.block(side, vertex, label, entry.neighbour(), entry.edge());
        }
    }

    private record Block(byte[] key, List<AdjacencyBlock.Entry> entries) {}

    ChangeWriter(Version head, Batch batch) {
        this.head = head;
        this.values = head.values();
        this.batch = batch;
    }

    void write(Changes changes) {
        var added = new LongOpenHashSet();
        for (Change change : changes.vertices()) {
            var after = (VertexRecord) change.after();
            batch.put(Keys.vertex(change.element().number()), after == null ? null : after.encode(values));
            if (change.before() == null) {
                added.add(change.element().number());
            }
        }
        writeMembership(ElementKind.VERTEX, changes.vertices());
        if (!changes.edges().isEmpty()) {
            writeMembership(ElementKind.EDGE, changes.edges());
            writeEnds(changes.edges());
            writeSide(Keys.OUT, changes.edges(), added);
            writeSide(Keys.IN, changes.edges(), added);
        }
    }

    private static boolean addsOrRemoves(Change change) {
        return change.before() == null || change.after() == null;
    }

    /** Enters added elements under their ids and labels, and strikes out removed ones. */
    private void writeMembership(ElementKind kind, List<Change> changes) {
        Map<Integer, Long> counts = new HashMap<>();
        Map<ByteBuffer, Long> flips = new HashMap<>();
        Map<ByteBuffer, byte[]> ids = new HashMap<>();
        for (Change change : changes) {
            if (addsOrRemoves(change)) {
                ElementRecord element = change.element();
                boolean adds = change.before() == null;
                counts.merge(element.label(), adds ? 1L : -1L, Long::sum);
                flips.merge(
                        ByteBuffer.wrap(Keys.labelGroup(kind, element.label(), element.number())),
                        1L << element.number(),
                        Long::sum);
                if (element.suppliedId() != null) {
                    byte[] key = Keys.id(kind, element.id(), values);
                    if (adds) {
                        ids.put(
                                ByteBuffer.wrap(key),
                                new ByteWriter().varint(element.number()).toArray());
                    } else {
                        batch.put(key, null);
                    }
                }
            }
        }
        // After the deletions: an id may pass from a removed element to an added one.
        ids.forEach((key, number) -> batch.put(bytes(key), number));
        counts.forEach((label, more) -> batch.put(Keys.count(kind, label), head.count(kind, label) + more));
        flips.forEach((key, flip) -> {
            byte[] bits = head.get(bytes(key));
            batch.put(bytes(key), flip ^ (bits == null ? 0 : new ByteReader(bits).fixed(Long.BYTES)));
        });
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffers wrap whole arrays, to give them equality.
    private static byte[] bytes(ByteBuffer key) {
        return key.array();
    }

    private void writeEnds(List<Change> changes) {
        Map<Long, EndsBlock> blocks = new HashMap<>();
        for (Change change : changes) {
            if (addsOrRemoves(change)) {
                var edge = (EdgeRecord) change.element();
                EndsBlock block = blocks.computeIfAbsent(
                        edge.number() - edge.number() % Keys.GROUP, first -> new EndsBlock(head.get(Keys.ends(first))));
                if (change.after() == null) {
                    block.remove(edge.number());
                } else {
                    block.put(edge.number(), edge.out(), edge.in(), edge.label());
                }
            }
        }
        blocks.forEach((first, block) -> batch.put(Keys.ends(first), block.encode()));
    }

    private void writeSide(int side, List<Change> changes, LongSet addedVertices) {
        List<Edit> edits = new ArrayList<>();
        for (Change change : changes) {
            if (side == Keys.OUT || addsOrRemoves(change)) {
                var edge = (EdgeRecord) change.element();
                edits.add(new Edit(
                        side == Keys.OUT ? edge.out() : edge.in(),
                        edge.label(),
                        AdjacencyBlock.Entry.of(side, edge, values),
                        change.after() == null));
            }
        }
        edits.sort(Edit.ORDER);
        for (int from = 0, to; from < edits.size(); from = to) {
            Edit first = edits.get(from);
            Block block = addedVertices.contains(first.vertex) ? newBlock(side, first) : blockFor(side, first);
            to = from + 1;
            while (to < edits.size() && belongs(side, edits.get(to), block)) {
                to++;
            }
            rewrite(side, block, edits.subList(from, to));
        }
    }

    /** Whether an edit that is not below the block is within it. A later list's keys are above any bound of this. */
    private static boolean belongs(int side, Edit edit, Block block) {
        return Arrays.compareUnsigned(edit.key(side), block.key) <= 0;
    }

    private Block blockFor(int side, Edit edit) {
        return head.walk(
                edit.key(side),
                Keys.end(Keys.adjacency(side, edit.vertex, edit.label)),
                blocks -> blocks.isValid()
                        ? new Block(blocks.key(), AdjacencyBlock.decode(blocks.value()))
                        : newBlock(side, edit));
    }

    private static Block newBlock(int side, Edit edit) {
        return new Block(Keys.lastBlock(side, edit.vertex, edit.label), List.of());
    }

    private void rewrite(int side, Block block, List<Edit> edits) {
        List<AdjacencyBlock.Entry> old = block.entries;
        List<AdjacencyBlock.Entry> merged = new ArrayList<>(old.size() + edits.size());
        int next = 0;
        for (Edit edit : edits) {
            for (; next < old.size() && old.get(next).compareTo(edit.entry) <= 0; next++) {
                if (old.get(next).edge() != edit.entry.edge()) {
                    merged.add(old.get(next));
                }
            }
            if (!edit.remove) {
                merged.add(edit.entry);
            }
        }
        merged.addAll(old.subList(next, old.size()));

        List<List<AdjacencyBlock.Entry>> pieces = AdjacencyBlock.cut(merged);
        Edit list = edits.get(0);
        for (int i = 0; i < pieces.size() - 1; i++) {
            List<AdjacencyBlock.Entry> piece = pieces.get(i);
            AdjacencyBlock.Entry last = piece.get(piece.size() - 1);
            batch.put(
                    Keys.block(side, list.vertex, list.label, last.neighbour(), last.edge()),
                    AdjacencyBlock.encode(piece));
        }
        batch.put(block.key, pieces.isEmpty() ? null : AdjacencyBlock.encode(pieces.get(pieces.size() - 1)));
    }
}
