package org.lockstepgraph.benchmarks.arcadedb;

import static org.lockstepgraph.benchmarks.measure.Dataset.EDGE_LABEL;
import static org.lockstepgraph.benchmarks.measure.Dataset.VERTEX_LABEL;
import static org.lockstepgraph.benchmarks.measure.Dataset.WEIGHT;

import com.arcadedb.GlobalConfiguration;
import com.arcadedb.database.Database;
import com.arcadedb.database.DatabaseFactory;
import com.arcadedb.database.bucketselectionstrategy.ThreadBucketSelectionStrategy;
import com.arcadedb.graph.Vertex.DIRECTION;
import com.arcadedb.graph.olap.GraphAnalyticalView;
import com.arcadedb.graph.olap.GraphAnalyticalViewBuilder;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Commits;
import org.lockstepgraph.benchmarks.measure.Contents;
import org.lockstepgraph.benchmarks.measure.Dataset;
import org.lockstepgraph.benchmarks.measure.Digest;
import org.lockstepgraph.benchmarks.measure.Measurement;
import org.lockstepgraph.benchmarks.measure.Task;

/** ArcadeDB's side of each row, through its embedded Java API. A row names a method by {@code Work.arcadeDb}. */
public final class ArcadeDbWork {
    private static final Map<Contents, Kernels> KERNELS = new EnumMap<>(Contents.class);

    private ArcadeDbWork() {}

    public static Measurement pageRank(Bench bench) {
        return kernel(bench, Contents.TOPOLOGY, Kernels::pageRank);
    }

    public static Measurement components(Bench bench) {
        return kernel(bench, Contents.TOPOLOGY, Kernels::components);
    }

    public static Measurement bfs(Bench bench) {
        return kernel(bench, Contents.TOPOLOGY, Kernels::bfs);
    }

    public static Measurement distances(Bench bench) {
        return kernel(bench, Contents.WEIGHTS, Kernels::distances);
    }

    public static Measurement labels(Bench bench) {
        return kernel(bench, Contents.TOPOLOGY, Kernels::labels);
    }

    public static Measurement clustering(Bench bench) {
        return kernel(bench, Contents.TOPOLOGY, Kernels::clustering);
    }

    public static Measurement paths(Bench bench) {
        return kernel(bench, Contents.TOPOLOGY, Kernels::paths);
    }

    public static Measurement twoHops(Bench bench) {
        return kernel(bench, Contents.TOPOLOGY, kernels -> kernels.walks(2));
    }

    public static Measurement threeHops(Bench bench) {
        return kernel(bench, Contents.TOPOLOGY, kernels -> kernels.walks(3));
    }

    public static Measurement fiveHops(Bench bench) {
        return kernel(bench, Contents.TOPOLOGY, kernels -> kernels.walks(5));
    }

    public static Measurement algorithm(Task task, Bench bench) {
        return Procedures.time(task, bench);
    }

    public static Measurement bulkLoad(Bench bench) {
        Dataset data = bench.generate();
        Path folder = bench.scratch();
        return bench.timer()
                .time(
                        bench::scratch,
                        () -> {
                            Databases.load(data, folder);
                            return folder;
                        },
                        ArcadeDbWork::countElements);
    }

    public static Measurement buildView(Bench bench) {
        return timeBuild(bench, Contents.TOPOLOGY);
    }

    public static Measurement buildWeightedView(Bench bench) {
        return timeBuild(bench, Contents.WEIGHTS);
    }

    public static Measurement viewBytes(Bench bench) {
        return onView(bench, Contents.TOPOLOGY, ArcadeDbWork::bytes);
    }

    public static Measurement weightedViewBytes(Bench bench) {
        return onView(bench, Contents.WEIGHTS, ArcadeDbWork::bytes);
    }

    public static Measurement viewWithColumnsBytes(Bench bench) {
        return onView(bench, Contents.COLUMNS, ArcadeDbWork::bytes);
    }

    public static Measurement commitOnOneThread(Bench bench) {
        return commits(bench, 1);
    }

    public static Measurement commitOnEightThreads(Bench bench) {
        return commits(bench, 8);
    }

    /** ArcadeDB's conflicts are by page, so each thread gets a bucket, and a log, of its own. */
    private static Measurement commits(Bench bench, int threads) {
        GlobalConfiguration.TX_WAL_FLUSH.setValue(1); // fdatasync at each commit, as RocksDB does.
        GlobalConfiguration.TX_WAL_FILES.setValue(threads);
        try (Database database = Databases.create(bench.scratch())) {
            database.getSchema()
                    .createVertexType(VERTEX_LABEL, threads)
                    .setBucketSelectionStrategy(new ThreadBucketSelectionStrategy());
            int retries = 1000;
            return Commits.time(
                    bench.timer(),
                    threads,
                    serial -> database.transaction(
                            () -> database.newVertex(VERTEX_LABEL)
                                    .set("serial", serial)
                                    .save(),
                            false,
                            retries),
                    () -> database.countType(VERTEX_LABEL, false));
        }
    }

    private static double countElements(Path folder) {
        try (Database database = new DatabaseFactory(folder.toString()).open()) {
            return database.countType(VERTEX_LABEL, false) + database.countType(EDGE_LABEL, false);
        }
    }

    private static Measurement timeBuild(Bench bench, Contents contents) {
        try (Database database = Databases.open(bench)) {
            return bench.timer().time(() -> build(database, contents), ArcadeDbWork::digest);
        }
    }

    /** A build takes longer than most kernels are timed for, so the rows of one JVM, which have one graph, share views. */
    private static Measurement kernel(Bench bench, Contents contents, Function<Kernels, Measurement> work) {
        return work.apply(KERNELS.computeIfAbsent(contents, unused -> {
            try (Database database = Databases.open(bench)) {
                GraphAnalyticalView view = build(database, contents);
                return new Kernels(bench, view, ids(view));
            }
        }));
    }

    private static Measurement onView(Bench bench, Contents contents, Function<GraphAnalyticalView, Measurement> work) {
        try (Database database = Databases.open(bench)) {
            return work.apply(build(database, contents));
        }
    }

    /** The view is taken off the database's registers at once, which would otherwise keep every one that was built. */
    private static GraphAnalyticalView build(Database database, Contents contents) {
        GraphAnalyticalViewBuilder builder = GraphAnalyticalView.builder(database)
                .withVertexTypes(VERTEX_LABEL)
                .withEdgeTypes(EDGE_LABEL)
                .withProperties();
        switch (contents) {
            case TOPOLOGY -> {}
            case WEIGHTS -> builder.withEdgeProperties(WEIGHT);
            case COLUMNS -> builder.withProperties(Dataset.VERTEX_KEYS.toArray(String[]::new));
        }
        GraphAnalyticalView view = builder.build();
        view.drop();
        return view;
    }

    private static Measurement bytes(GraphAnalyticalView view) {
        return Measurement.of(digest(view), (double) view.getMemoryUsageBytes());
    }

    /** Every edge's ends, and its weight if the view has weights. */
    private static double digest(GraphAnalyticalView view) {
        long[] ids = ids(view);
        return Digest.ofVertices(ids.length, v -> ids[v], v -> {
            int[] targets = view.getVertices(v, DIRECTION.OUT, EDGE_LABEL);
            return Digest.ofVertices(
                    targets.length,
                    i -> ids[targets[i]],
                    i -> view.hasEdgeProperties()
                            ? Digest.of(view.getEdgeProperty(v, i, DIRECTION.OUT, EDGE_LABEL, WEIGHT))
                            : 1);
        });
    }

    private static long[] ids(GraphAnalyticalView view) {
        return IntStream.range(0, view.getNodeCount())
                .mapToLong(v -> view.getRID(v).asVertex().getLong(Databases.ID))
                .toArray();
    }
}
