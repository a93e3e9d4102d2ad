package org.lockstepgraph.snapshot;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;

/** Parts of a snapshot as snapshots of their own. Elements keep their order, and columns are still loaded on need. */
public final class Cut {
    private Cut() {}

    /**
     * The chosen vertices, and those of the chosen edges that join two of them. Each choice is in {@link Bits}, or null
     * for all.
     */
    public static Snapshot of(Snapshot whole, long @Nullable [] vertices, long @Nullable [] edges, Job job) {
        if (vertices == null && edges == null) {
            return whole;
        }
        job.requireMemory(whole.topology().bytes() + 4L * whole.edgeCount() + 16L * whole.vertexCount());
        Csr out = whole.out();
        int[] vertexRows = vertices == null ? null : Bits.indices(vertices);
        int[] kept =
                vertexRows == null ? IntStream.range(0, whole.vertexCount()).toArray() : vertexRows;
        int[] renumbered = new int[whole.vertexCount()];
        Arrays.fill(renumbered, IdMap.NONE);
        for (int vertex = 0; vertex < kept.length; vertex++) {
            renumbered[kept[vertex]] = vertex;
        }
        IntPredicate stays =
                edge -> renumbered[out.neighbour(edge)] != IdMap.NONE && (edges == null || Bits.get(edges, edge));

        int[] offsets = new int[kept.length + 1];
        job.forEach(kept.length, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                for (int edge = out.begin(kept[vertex]); edge < out.end(kept[vertex]); edge++) {
                    offsets[vertex + 1] += stays.test(edge) ? 1 : 0;
                }
            }
        });
        Csr.accumulate(offsets);
        int[] neighbours = new int[offsets[kept.length]];
        int[] edgeRows = new int[neighbours.length];
        job.forEach(kept.length, (from, to) -> {
            int next = offsets[from];
            for (int vertex = from; vertex < to; vertex++) {
                for (int edge = out.begin(kept[vertex]); edge < out.end(kept[vertex]); edge++) {
                    if (stays.test(edge)) {
                        edgeRows[next] = edge;
                        neighbours[next++] = renumbered[out.neighbour(edge)];
                    }
                }
            }
        });
        return new Snapshot(
                vertexRows == null
                        ? whole.vertexIds()
                        : new IdMap(whole.vertexIds().column().gather(vertexRows)),
                whole.vertexLabels().gather(kept),
                Topology.of(new Csr(offsets, neighbours), whole.edgeLabels().gather(edgeRows), job),
                new Rows(whole, vertexRows, edgeRows));
    }

    /** The vertices alone. */
    public static Snapshot withoutEdges(Snapshot whole) {
        var none = new Csr(new int[whole.vertexCount() + 1], new int[0]);
        return new Snapshot(
                whole.vertexIds(),
                whole.vertexLabels(),
                new Topology(none, none, whole.edgeLabels().gather(new int[0])),
                new Rows(whole, null, new int[0]));
    }

    private record Rows(Snapshot whole, int @Nullable [] vertexRows, int[] edgeRows) implements ColumnSource {
        @Override
        public Set<String> vertexKeys() {
            return whole.vertexKeys();
        }

        @Override
        public Set<String> edgeKeys() {
            return whole.edgeKeys();
        }

        @Override
        public Column load(ColumnName name) {
            int[] rows = name.ofEdges() ? edgeRows : vertexRows;
            if (rows == null) {
                return whole.column(name);
            }
            return rows.length == 0 ? Column.absent(0) : whole.column(name).gather(rows);
        }
    }
}
