package org.lockstepgraph.benchmarks.rows;

import static org.lockstepgraph.benchmarks.measure.Dataset.EDGE_LABEL;
import static org.lockstepgraph.benchmarks.measure.Dataset.VERTEX_LABEL;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Commits;
import org.lockstepgraph.benchmarks.measure.Measurement;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.benchmarks.rows.Target.Rate;
import org.lockstepgraph.benchmarks.rows.Target.Ratio;

/** Writing: bulk load and commits. */
final class StoreRows {
    private static final long HUB = 0;
    private static final long HUB_DEGREE = 1_000_000;

    private StoreRows() {}

    static List<Row> rows() {
        return List.of(
                new Row(
                        "load.bulk",
                        "Bulk load, durable",
                        List.of(Shape.U, Shape.K),
                        new Ratio(3, 8),
                        Work.lockstep(StoreRows::bulkLoad),
                        Work.arcadeDb("bulkLoad")),
                new Row(
                        "commit.one-thread",
                        "Synced commits of one vertex, 1 thread",
                        List.of(Shape.NONE),
                        new Rate(),
                        Work.lockstep(bench -> commits(bench, 1)),
                        Work.arcadeDb("commitOnOneThread")),
                new Row(
                        "commit.eight-threads",
                        "Synced commits of one vertex, 8 threads",
                        List.of(Shape.NONE),
                        new Rate(),
                        Work.lockstep(bench -> commits(bench, 8)),
                        Work.arcadeDb("commitOnEightThreads")),
                new Row(
                        "commit.hub",
                        "Add an edge to a vertex with a million edges; the peer adds to vertices with one",
                        List.of(Shape.NONE),
                        new Ratio(0.5, 0),
                        Work.lockstep(bench -> addEdges(bench, serial -> HUB)),
                        Work.lockstep(bench -> addEdges(bench, serial -> leaf(serial + HUB_DEGREE / 2)))));
    }

    private static Measurement bulkLoad(Bench bench) {
        Path csv = bench.csv();
        Path folder = bench.scratch();
        return bench.timer()
                .time(
                        bench::scratch,
                        () -> {
                            Stored.load(csv, folder);
                            return folder;
                        },
                        StoreRows::countElements);
    }

    private static double countElements(Path folder) {
        try (LockstepGraph graph = LockstepGraph.open(folder)) {
            return (double) count(graph, graph.traversal().V().count())
                    + count(graph, graph.traversal().E().count());
        }
    }

    private static Measurement commits(Bench bench, int threads) {
        try (LockstepGraph graph = Stored.open(bench.scratch(), Map.of("lockstep.durability", "sync"))) {
            LongConsumer commit = serial -> {
                graph.addVertex(T.label, VERTEX_LABEL, "serial", serial);
                graph.tx().commit();
            };
            return Commits.time(
                    bench.timer(),
                    threads,
                    commit,
                    () -> count(graph, graph.traversal().V().count()));
        }
    }

    /** On a star, with commits that do not wait for the disk, which would hide the cost that is in question. */
    private static Measurement addEdges(Bench bench, LongUnaryOperator source) {
        try (LockstepGraph graph = Stored.open(bench.scratch(), Map.of("lockstep.durability", "async"))) {
            graph.load(sink -> {
                sink.addVertex(HUB, VERTEX_LABEL);
                for (long i = 0; i < HUB_DEGREE; i++) {
                    sink.addVertex(leaf(i), VERTEX_LABEL);
                    sink.addEdge(HUB, leaf(i), EDGE_LABEL);
                }
            });
            LongConsumer commit = serial -> {
                Vertex from = graph.vertices(source.applyAsLong(serial)).next();
                from.addEdge(EDGE_LABEL, graph.vertices(leaf(serial)).next());
                graph.tx().commit();
            };
            return Commits.time(
                    bench.timer(),
                    1,
                    commit,
                    () -> count(graph, graph.traversal().E().count()));
        }
    }

    private static long leaf(long serial) {
        return 1 + serial % HUB_DEGREE;
    }

    /** Ends the transaction, so that the next count sees later commits. */
    private static long count(LockstepGraph graph, Traversal<?, Long> count) {
        try {
            return count.next();
        } finally {
            graph.tx().rollback();
        }
    }
}
