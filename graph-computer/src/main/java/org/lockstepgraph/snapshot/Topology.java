package org.lockstepgraph.snapshot;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lockstepgraph.parallel.Cached;
import org.lockstepgraph.parallel.Job;

/**
 * A snapshot's edges. An edge's index is its position in {@link #out()}. Parallel edges stand in the same order in both
 * directions. Snapshots that differ only in properties share one topology, and with it every layout derived from it.
 */
public final class Topology {
    private record Selection(List<String> labels) {}

    private enum Derived {
        IN_EDGES,
        IN_LABELS,
        BOTH
    }

    private final Csr out;
    private final Csr in;
    private final Labels labels;
    private final Map<Object, Cached<Object>> layouts = new ConcurrentHashMap<>();

    /** Joins a CSR with its transpose, and the labels of its positions. */
    public Topology(Csr out, Csr in, Labels labels) {
        if (out.vertexCount() != in.vertexCount() || out.edgeCount() != in.edgeCount()) {
            throw new IllegalArgumentException("The two directions must hold the same vertices and edges.");
        }
        this.out = out;
        this.in = in;
        this.labels = labels;
    }

    public static Topology of(Csr out, Labels labels, Job job) {
        return new Topology(out, out.transpose(job), labels);
    }

    public Csr out() {
        return out;
    }

    public Csr in() {
        return in;
    }

    /** Each vertex's neighbours in both directions, so every edge twice and a loop twice in one row. */
    public Csr both(Job job) {
        return layout(Derived.BOTH, Csr.class, () -> out.merge(in, job));
    }

    /** The labels, by edge index. */
    public Labels labels() {
        return labels;
    }

    /** The index of the edge at a position of {@code vertex}'s row in {@link #in()}; two binary searches. */
    public int inEdge(int vertex, int position) {
        int source = in.neighbour(position);
        return out.lowerBound(source, vertex) + position - in.lowerBound(vertex, source);
    }

    /** The edge index of every position of {@link #in()}, for work that reads most of them. Not to be written. */
    public int[] inEdges(Job job) {
        return layout(Derived.IN_EDGES, int[].class, () -> out.transposedPositions(job));
    }

    /** The labels, by position in {@link #in()}. */
    public Labels inLabels(Job job) {
        return labels.bytes() == 0
                ? labels
                : layout(Derived.IN_LABELS, Labels.class, () -> labels.gather(out.transposedPositions(job)));
    }

    /** The same vertices with only the edges of these labels, which are numbered afresh. None means all. */
    public Topology select(Collection<String> wanted, Job job) {
        if (labels.coveredBy(wanted)) {
            return this;
        }
        var selection =
                new Selection(labels.names().stream().filter(wanted::contains).toList());
        return layout(selection, Topology.class, () -> {
            boolean[] mask = labels.mask(wanted);
            Csr kept = out.filter(edge -> mask[labels.code(edge)], job);
            Labels keptLabels = selection.labels().size() > 1
                    ? labels.gather(IntStream.range(0, out.edgeCount())
                            .filter(edge -> mask[labels.code(edge)])
                            .toArray())
                    : new Labels(selection.labels(), null);
            return of(kept, keptLabels, job);
        });
    }

    /** Something derived from this topology alone, built once and kept until memory is short. */
    public <T> T layout(Object key, Class<T> type, Supplier<? extends T> builder) {
        return type.cast(
                layouts.computeIfAbsent(key, unused -> Cached.releasable()).get(builder));
    }

    /** The heap that this takes, without the layouts. */
    public long bytes() {
        return out.bytes() + in.bytes() + labels.bytes();
    }
}
