package org.lockstepgraph.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiConsumer;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.store.AdjacencyBlock.Entry;

/** Reads the vertices or the edges of one part of an extract, in the order of a snapshot. */
record VersionScan(Extract extract, Version version, DenseVertices dense) {
    private static final int CHECK_EVERY_BYTES = 1 << 18;
    private static final long HEADROOM_BYTES = (4 << 20) + Runtime.getRuntime().maxMemory() / 32;

    VersionScan(Extract extract) {
        this(extract, extract.version, extract.dense());
    }

    interface VertexVisitor {
        void visit(int index, VertexRecord vertex);
    }

    interface EdgeVisitor {
        /** {@code key} is that of a block of the edge's list. */
        void visit(int source, int label, byte[] key, Entry entry);
    }

    void vertices(int part, Job job, VertexVisitor visitor) {
        int[] count = {0};
        sweep(job, Keys.vertex(dense.firstNumber(part)), Keys.vertex(dense.numberLimit(part)), (key, value) -> {
            job.checkCancelled();
            long number = Keys.vertexOf(key);
            if (has(number)) {
                visitor.visit(
                        dense.index(number), VertexRecord.decode(number, value, version.values(), version.number()));
                count[0]++;
            }
        });
        job.advance(count[0]);
    }

    /** Gives each vertex's out-edges by neighbour and then by number, whatever their labels. */
    void edges(int part, Job job, EdgeVisitor visitor) {
        List<EdgeList> row = new ArrayList<>();
        byte[] from = Keys.adjacency(Keys.OUT, dense.firstNumber(part));
        sweep(job, from, Keys.adjacency(Keys.OUT, dense.numberLimit(part)), (key, block) -> {
            if (!has(Keys.vertexOf(key)) || !extract.hasLabel(ElementKind.EDGE, Keys.labelOf(key))) {
                job.checkCancelled();
                return;
            }
            if (!row.isEmpty() && row.get(0).vertex != Keys.vertexOf(key)) {
                visitRow(row, job, visitor);
            }
            if (row.isEmpty() || row.get(row.size() - 1).label != Keys.labelOf(key)) {
                row.add(new EdgeList(key, job));
            }
            row.get(row.size() - 1).blocks.add(block);
        });
        if (!row.isEmpty()) {
            visitRow(row, job, visitor);
        }
    }

    private void visitRow(List<EdgeList> row, Job job, EdgeVisitor visitor) {
        int source = dense.index(row.get(0).vertex);
        if (row.size() == 1) {
            EdgeList only = row.get(0);
            for (byte[] block : only.blocks) {
                job.checkCancelled();
                for (Entry entry : AdjacencyBlock.decode(block)) {
                    if (has(entry.neighbour())) {
                        visitor.visit(source, only.label, only.key, entry);
                    }
                }
            }
        } else {
            var heads = new PriorityQueue<Head>(row.size(), Comparator.comparing(Head::entry));
            row.forEach(list -> list.offerNext(heads));
            while (!heads.isEmpty()) {
                Head least = heads.remove();
                if (has(least.entry.neighbour())) {
                    visitor.visit(source, least.list.label, least.list.key, least.entry);
                }
                least.list.offerNext(heads);
            }
        }
        row.clear();
    }

    private boolean has(long vertex) {
        return extract.hasAllVertices() || dense.contains(vertex);
    }

    /** Nobody knows beforehand how much heap ids and values will take, so the job is refused when little is left. */
    private void sweep(Job job, byte[] from, byte[] to, BiConsumer<byte[], byte[]> action) {
        long[] unchecked = {CHECK_EVERY_BYTES};
        version.sweep(from, to, (key, value) -> {
            unchecked[0] += value.length;
            if (unchecked[0] >= CHECK_EVERY_BYTES) {
                unchecked[0] = 0;
                job.requireMemory(HEADROOM_BYTES);
            }
            action.accept(key, value);
        });
    }

    private record Head(Entry entry, EdgeList list) {}

    /** A vertex's blocks of one label, decoded one at a time. */
    private static final class EdgeList {
        final byte[] key;
        final long vertex;
        final int label;
        final Queue<byte[]> blocks = new ArrayDeque<>(1);
        private final Job job;
        private Iterator<Entry> entries = Collections.emptyIterator();

        EdgeList(byte[] key, Job job) {
            this.key = key;
            this.vertex = Keys.vertexOf(key);
            this.label = Keys.labelOf(key);
            this.job = job;
        }

        void offerNext(Queue<Head> heads) {
            if (!entries.hasNext() && !blocks.isEmpty()) {
                job.checkCancelled();
                entries = AdjacencyBlock.decode(blocks.remove()).iterator();
            }
            if (entries.hasNext()) {
                heads.add(new Head(entries.next(), this));
            }
        }
    }
}
