package org.lockstepgraph.benchmarks.rows;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lockstepgraph.algorithm.BuiltIn;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Dataset;
import org.lockstepgraph.benchmarks.measure.Measurement;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

/**
 * How an algorithm's memory grows with the graph. The figure is all that a first call allocates, with its layouts, its
 * result and its garbage, which is the most that it can have held.
 */
final class MemoryRows {
    private static final double SHARE_OF_SCALE = 0.25;

    private MemoryRows() {}

    static List<Row> rows() {
        return List.of(
                row("scc", Map.of()),
                row("kCore", Map.of()),
                row("kTruss", Map.of()),
                row("spanningForest", Map.of()),
                row("kHop", Map.of("source", 0, "k", 10)),
                row("betweenness", Map.of("samples", 16)),
                row("closeness", Map.of("samples", 256)),
                row("hits", Map.of("iterations", 20)),
                row("louvain", Map.of()),
                row("leiden", Map.of()),
                row("labelPropagation", Map.of("seed", 0)),
                row("similarity", Map.of()));
    }

    private static Row row(String name, Map<String, Object> parameters) {
        return new Row(
                "memory." + name,
                "Bytes that `" + name + "` allocates, against those for a tenth of the graph",
                List.of(Shape.U),
                new Target.Growth(11, true),
                Work.lockstep(bench -> allocated(name, parameters, bench, 1)),
                Work.lockstep(bench -> allocated(name, parameters, bench, 10)));
    }

    private static Measurement allocated(String name, Map<String, Object> parameters, Bench bench, int divisor) {
        Procedure procedure = BuiltIn.all().stream()
                .filter(known -> known.signature().name().equals(name))
                .findFirst()
                .orElseThrow();
        Arguments arguments = procedure.signature().bind(parameters);
        var data = new Dataset(bench.shape(), SHARE_OF_SCALE * bench.scale() / divisor);
        try (var pool = new WorkerPool();
                Job job = pool.start(name)) {
            // Loading classes allocates too, so a tiny graph goes first.
            procedure.run(ArrayGraph.of(2, new int[] {0}, new int[] {1}, job), arguments, job);
            ArrayGraph graph = LockstepAlgorithms.arrays(data, name.equals("spanningForest"), job);
            Map<Long, Long> before = allocatedByThread();
            procedure.run(graph, arguments, job);
            long bytes = allocatedByThread().entrySet().stream()
                    .mapToLong(after -> after.getValue() - before.getOrDefault(after.getKey(), 0L))
                    .sum();
            return Measurement.of(0, (double) bytes);
        }
    }

    private static Map<Long, Long> allocatedByThread() {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getAllThreadIds())
                .boxed()
                .collect(Collectors.toMap(id -> id, id -> Math.max(0, threads.getThreadAllocatedBytes(id))));
    }
}
