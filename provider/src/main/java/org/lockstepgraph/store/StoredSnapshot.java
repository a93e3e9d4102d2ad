package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.chars.CharArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.ColumnBuilder;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.Labels;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.snapshot.Topology;

/**
 * Builds the snapshot of a version, by one parallel scan of its vertices and one of its out-edges; transposing those is
 * quicker than reading the in-edges. Internal. Vertices stand in the order of their numbers, and a vertex's edges in
 * that of (neighbour, edge number).
 */
public final class StoredSnapshot {
    /** Ids, offsets, labels, and the builder's and the transposition's scratch space. */
    private static final int BYTES_A_VERTEX = 32;

    private final Names names;
    private final VersionScan scan;
    private final DenseVertices dense;
    private final Job job;
    private final BitSet vertexKeys = new BitSet();
    private final BitSet edgeKeys = new BitSet();

    private StoredSnapshot(Names names, Version version, Job job) {
        this.names = names;
        this.dense = new DenseVertices(version);
        this.scan = new VersionScan(version, dense);
        this.job = job;
    }

    /** The snapshot holds the version for as long as it is reachable, and reads its columns as jobs of the pool. */
    public static Snapshot of(Store store, Version version, WorkerPool pool, Job job) {
        return new StoredSnapshot(store.names(), version, job).build(pool);
    }

    private Snapshot build(WorkerPool pool) {
        int edgeCount = Csr.checkSize(scan.version().count(ElementKind.EDGE), "edges");
        var edgeLabels = new LabelCodes(ElementKind.EDGE, edgeCount);
        job.requireMemory((long) BYTES_A_VERTEX * dense.count() + (edgeLabels.several ? 12L : 8L) * edgeCount);
        var vertexLabels = new LabelCodes(ElementKind.VERTEX, dense.count());
        IdMap ids = readVertices(vertexLabels);
        Csr out = readEdges(edgeCount, edgeLabels);
        job.stage("reversing edges", 0);
        Topology topology = Topology.of(out, edgeLabels.build(), job);
        var columns = new StoredColumns(scan, out, names, named(vertexKeys), named(edgeKeys), pool);
        return new Snapshot(ids, vertexLabels.build(), topology, columns);
    }

    private IdMap readVertices(LabelCodes labels) {
        job.stage("reading vertices", dense.count());
        var ids = new ColumnBuilder(dense.count());
        char[] codes = labels.allocate();
        job.forEachTask(dense.parts(), (worker, part) -> {
            var keys = new BitSet();
            IntConsumer noteKey = keys::set;
            scan.vertices(part, job, (index, vertex) -> {
                ids.set(index, vertex.id());
                PropertyMap.forEachKey(new ByteReader(vertex.properties().bytes), noteKey);
                if (labels.several) {
                    codes[index] = labels.codeOf[vertex.label()];
                }
            });
            addKeys(vertexKeys, keys);
        });
        return new IdMap(ids.build());
    }

    /** No part knows where its edges begin until those before it are read, so each fills lists of its own. */
    private Csr readEdges(int edgeCount, LabelCodes labels) {
        job.stage("reading edges", edgeCount);
        int[] offsets = new int[dense.count() + 1];
        int[][] partNeighbours = new int[dense.parts()][];
        char[][] partCodes = new char[dense.parts()][];
        Values values = scan.version().values();
        job.forEachTask(dense.parts(), (worker, part) -> {
            var neighbours = new IntArrayList(edgeCount / dense.parts());
            var codes = new CharArrayList();
            var keys = new BitSet();
            IntConsumer noteKey = keys::set;
            scan.edges(part, job, (source, label, key, entry) -> {
                offsets[source + 1]++;
                neighbours.add(dense.index(entry.neighbour()));
                entry.forEachKey(values, noteKey);
                if (labels.several) {
                    codes.add(labels.codeOf[label]);
                }
            });
            partNeighbours[part] = neighbours.toIntArray();
            partCodes[part] = codes.toCharArray();
            addKeys(edgeKeys, keys);
            job.advance(neighbours.size());
        });
        for (int vertex = 0; vertex < dense.count(); vertex++) {
            offsets[vertex + 1] += offsets[vertex];
        }
        if (offsets[dense.count()] != edgeCount) {
            throw new StoreException("The graph is damaged: it counts " + edgeCount + " edges, but holds "
                    + offsets[dense.count()] + ". Restore a backup.");
        }
        int[] neighbours = new int[edgeCount];
        char[] codes = labels.allocate();
        job.forEachTask(dense.parts(), (worker, part) -> {
            int at = offsets[dense.firstIndex(part)];
            System.arraycopy(partNeighbours[part], 0, neighbours, at, partNeighbours[part].length);
            if (labels.several) {
                System.arraycopy(partCodes[part], 0, codes, at, partCodes[part].length);
            }
        });
        return new Csr(offsets, neighbours);
    }

    private synchronized void addKeys(BitSet all, BitSet more) {
        all.or(more);
    }

    private Set<String> named(BitSet keys) {
        return Collections.unmodifiableSet(
                new LinkedHashSet<>(keys.stream().mapToObj(names::name).toList()));
    }

    /** The labels in use, numbered afresh. Elements need codes only if there are several. */
    private final class LabelCodes {
        final boolean several;
        final char[] codeOf = new char[names.size()];
        private final List<String> used;
        private final int elements;
        private char[] codes = {};

        LabelCodes(ElementKind kind, int elements) {
            int[] labels = scan.version().counts(kind).keySet().toIntArray();
            Arrays.sort(labels);
            for (int code = 0; code < labels.length; code++) {
                codeOf[labels[code]] = (char) code;
            }
            this.used = Arrays.stream(labels).mapToObj(names::name).toList();
            this.several = labels.length > 1;
            this.elements = elements;
        }

        char[] allocate() {
            codes = new char[several ? elements : 0];
            return codes;
        }

        Labels build() {
            return new Labels(used, codes);
        }
    }
}
