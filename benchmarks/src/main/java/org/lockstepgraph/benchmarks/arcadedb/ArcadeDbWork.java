package org.lockstepgraph.benchmarks.arcadedb;

import static org.lockstepgraph.benchmarks.measure.Dataset.EDGE_LABEL;
import static org.lockstepgraph.benchmarks.measure.Dataset.VERTEX_LABEL;
import static org.lockstepgraph.benchmarks.measure.Dataset.WEIGHT;

import com.arcadedb.GlobalConfiguration;
import com.arcadedb.database.Database;
import com.arcadedb.database.DatabaseFactory;
import com.arcadedb.database.bucketselectionstrategy.ThreadBucketSelectionStrategy;
import com.arcadedb.graph.Vertex.DIRECTION;
import com.arcadedb.graph.olap.GraphAlgorithms;
import com.arcadedb.graph.olap.GraphAnalyticalView;
import com.arcadedb.graph.olap.GraphAnalyticalViewBuilder;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Commits;
import org.lockstepgraph.benchmarks.measure.Contents;
import org.lockstepgraph.benchmarks.measure.Dataset;
import org.lockstepgraph.benchmarks.measure.Digest;
import org.lockstepgraph.benchmarks.measure.Measurement;

/** ArcadeDB's side of each row, through its embedded Java API. A row names a method by {@code Work.arcadeDb}. */
public final class ArcadeDbWork {
    private ArcadeDbWork() {}

    public static Measurement pageRank(Bench bench) {
        return onView(bench, Contents.TOPOLOGY, view -> {
            long[] ids = ids(view);
            return bench.timer()
                    .time(
                            () -> GraphAlgorithms.pageRank(view, 0.85, 20, EDGE_LABEL),
                            ranks -> Digest.ofVertices(ids.length, v -> ids[v], v -> ranks[v]));
        });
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
