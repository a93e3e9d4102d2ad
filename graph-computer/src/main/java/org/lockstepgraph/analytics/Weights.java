package org.lockstepgraph.analytics;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.analytics.ArrayGraph.EdgeFunction;
import org.lockstepgraph.parallel.Cached;
import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.DoubleColumn;
import org.lockstepgraph.snapshot.Topology;

/** The weights at the positions of some {@link Edges}: finite and not negative, and all 1 in a graph that has none. */
public final class Weights {
    static final Weights NONE = new Weights(null);

    private record OfProperty(String key) {}

    private final @Nullable DoubleColumn values;
    private final Cached<Weights> backward = Cached.releasable();
    private final Cached<Weights> bothWays = Cached.releasable();

    private Weights(@Nullable DoubleColumn values) {
        this.values = values;
    }

    public double get(int position) {
        return values == null ? 1 : values.getDouble(position);
    }

    /** By edge. A column of doubles is used as it is; the snapshot remembers that it has been checked. */
    static Weights ofProperty(ArrayGraph graph, String key, Job job) {
        return graph.snapshot().layout(new OfProperty(key), Weights.class, () -> {
            Column column = graph.snapshot().edgeColumn(key);
            var property = new PropertyColumn(column);
            DoubleColumn numbers = column instanceof DoubleColumn doubles && doubles.isDense()
                    ? doubles
                    : compute(graph, (edge, source, target) -> property.getDouble(edge), job);
            return checked(graph, numbers, edge -> describe(key, property.get(edge)), job);
        });
    }

    /** By edge. */
    static Weights ofFunction(ArrayGraph graph, EdgeFunction weight, Job job) {
        DoubleColumn numbers = compute(graph, weight, job);
        return checked(graph, numbers, edge -> "the weight " + numbers.getDouble(edge), job);
    }

    Weights gather(int[] positions, Job job) {
        job.requireMemory(8L * positions.length);
        double[] gathered = new double[positions.length];
        job.forEach(positions.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                gathered[i] = get(positions[i]);
            }
        });
        return new Weights(new DoubleColumn(gathered, null));
    }

    /** These weights, which are by edge, at the positions of the topology's in-edges or of its undirected rows. */
    Weights arrangedAs(Csr rows, Topology topology, Job job) {
        if (values == null) {
            return this;
        }
        return rows == topology.in()
                ? backward.get(() -> gather(topology.inEdges(job), job))
                : bothWays.get(() -> merged(rows, topology, job));
    }

    private Weights merged(Csr both, Topology topology, Job job) {
        int[] inEdges = topology.inEdges(job);
        job.requireMemory(8L * both.edgeCount());
        double[] merged = new double[both.edgeCount()];
        Csr out = topology.out();
        job.forEach(both.chunks(), (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                int leaving = out.begin(vertex);
                int arriving = topology.in().begin(vertex);
                for (int at = both.begin(vertex); at < both.end(vertex); at++) {
                    boolean leaves = leaving < out.end(vertex) && out.neighbour(leaving) == both.neighbour(at);
                    merged[at] = get(leaves ? leaving++ : inEdges[arriving++]);
                }
            }
        });
        return new Weights(new DoubleColumn(merged, null));
    }

    private static DoubleColumn compute(ArrayGraph graph, EdgeFunction weight, Job job) {
        job.requireMemory(8L * graph.edgeCount());
        double[] numbers = new double[graph.edgeCount()];
        Csr out = graph.snapshot().out();
        job.forEach(out.chunks(), (from, to) -> {
            for (int source = from; source < to; source++) {
                for (int edge = out.begin(source), end = out.end(source); edge < end; edge++) {
                    numbers[edge] = weight.apply(edge, source, out.neighbour(edge));
                }
            }
        });
        return new DoubleColumn(numbers, null);
    }

    private static Weights checked(ArrayGraph graph, DoubleColumn numbers, IntFunction<String> has, Job job) {
        IntPredicate isBad = edge -> !(numbers.getDouble(edge) >= 0 && numbers.getDouble(edge) <= Double.MAX_VALUE);
        double bad = job.sum(Chunks.even(numbers.size()), (from, to) -> {
            int count = 0;
            for (int edge = from; edge < to; edge++) {
                count += isBad.test(edge) ? 1 : 0;
            }
            return count;
        });
        if (bad > 0) {
            int edge =
                    IntStream.range(0, numbers.size()).filter(isBad).findFirst().orElseThrow();
            throw new IllegalArgumentException("The '" + graph.edgeLabel(edge) + "' edge from "
                    + graph.id(graph.source(edge)) + " to " + graph.id(graph.target(edge)) + " has " + has.apply(edge)
                    + ", but every edge needs a weight that is a finite number and not negative"
                    + (bad > 1 ? "; " + (long) bad + " edges lack one." : "."));
        }
        return new Weights(numbers);
    }

    private static String describe(String key, @Nullable Object value) {
        return value == null
                ? "no '" + key + "'"
                : "the '" + key + "' " + (value instanceof String ? "'" + value + "' (a string)" : value);
    }
}
