package org.lockstepgraph.benchmarks.rows;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import org.lockstepgraph.algorithm.PageRank;
import org.lockstepgraph.benchmarks.measure.Digest;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.benchmarks.rows.Target.Ratio;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Adjacency;
import org.lockstepgraph.snapshot.Snapshot;

/** Algorithms on a warm view, against those of ArcadeDB's Graph Analytical View. */
final class KernelRows {
    private KernelRows() {}

    static List<Row> rows() {
        return List.of(row("kernel.pagerank", "PageRank, 20 rounds", new Ratio(1.4, 2.5), "pageRank", (view, job) -> {
            double[] ranks = new PageRank(0.85, 20, 0)
                    .run(new Adjacency(view.out(), view.in()), job)
                    .ranks();
            return vertex -> ranks[vertex];
        }));
    }

    /** A kernel that gives each vertex a value, on U and on K. */
    private static Row row(
            String name,
            String title,
            Target target,
            String arcadeDbMethod,
            BiFunction<Snapshot, Job, IntToDoubleFunction> kernel) {
        Work ours = Work.lockstep(bench -> {
            try (var stored = new Stored(bench)) {
                Snapshot view = stored.view();
                return bench.timer()
                        .time(
                                () -> {
                                    try (Job job = stored.graph().host().pool().start(name)) {
                                        return kernel.apply(view, job);
                                    }
                                },
                                values -> Digest.ofVertices(view.vertexCount(), v -> Stored.id(view, v), values));
            }
        });
        return new Row(name, title, List.of(Shape.U, Shape.K), target, ours, Work.arcadeDb(arcadeDbMethod));
    }
}
