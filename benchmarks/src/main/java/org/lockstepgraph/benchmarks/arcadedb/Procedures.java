package org.lockstepgraph.benchmarks.arcadedb;

import static org.lockstepgraph.benchmarks.measure.Dataset.EDGE_LABEL;

import com.arcadedb.database.Database;
import com.arcadedb.database.DatabaseFactory;
import com.arcadedb.database.Identifiable;
import com.arcadedb.database.RID;
import com.arcadedb.graph.olap.GraphAnalyticalView;
import com.arcadedb.query.opencypher.procedures.CypherProcedureRegistry;
import com.arcadedb.query.sql.executor.BasicCommandContext;
import com.arcadedb.query.sql.executor.CommandContext;
import com.arcadedb.query.sql.executor.Result;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Dataset;
import org.lockstepgraph.benchmarks.measure.Digest;
import org.lockstepgraph.benchmarks.measure.Measurement;
import org.lockstepgraph.benchmarks.measure.Task;

/**
 * ArcadeDB's {@code algo.*} procedures, with a view in place for those that can use one. They are called directly, so no
 * Cypher is parsed, and their rows are read only after the clock has stopped.
 */
final class Procedures {
    /** These read the stored edges, whatever views there are. */
    private static final Set<Task> WITHOUT_VIEW = Set.of(Task.FOREST, Task.BETWEENNESS, Task.LOUVAIN);

    private final Task task;
    private final Bench bench;
    private final Dataset data;
    private final Database database;
    private final Map<RID, Integer> ids = new HashMap<>();
    private final RID[] byId;

    private Procedures(Task task, Bench bench, Dataset data, Database database) {
        this.task = task;
        this.bench = bench;
        this.data = data;
        this.database = database;
        byId = new RID[data.vertexCount()];
        database.iterateType(Dataset.VERTEX_LABEL, false).forEachRemaining(record -> {
            int id = record.asVertex().getLong(Databases.ID).intValue();
            ids.put(record.getIdentity(), id);
            byId[id] = record.getIdentity();
        });
    }

    static Measurement time(Task task, Bench bench) {
        Dataset data = task.graph(bench);
        Path folder = bench.kept("arcadedb-" + task.graphName(), partial -> Databases.load(data, partial));
        try (Database database = new DatabaseFactory(folder.toString()).open()) {
            GraphAnalyticalView view = GraphAnalyticalView.builder(database)
                    .withVertexTypes(Dataset.VERTEX_LABEL)
                    .withEdgeTypes(EDGE_LABEL)
                    .withProperties()
                    .build();
            try {
                return new Procedures(task, bench, data, database).time();
            } finally {
                view.drop();
            }
        }
    }

    private Measurement time() {
        return switch (task) {
            case STRONG_COMPONENTS ->
                time(rows -> Digest.ofPartition(labels(rows, "node", "componentId"), id -> id), "scc", EDGE_LABEL);
            case CORES -> time(digest("node", "coreNumber"), "kcore", EDGE_LABEL);
            // It peels up to the k that it is given and then all over again, so the least k is the quickest.
            case TRUSSES -> time(digest("nodeId", "trussNumber"), "kTruss", EDGE_LABEL, 1);
            case FOREST -> time(rows -> sum(rows, "weight"), "mst", Dataset.WEIGHT, EDGE_LABEL);
            case THREE_HOPS -> fromStarts(digest("node", "depth"), "bfs", "OUT", 3);
            case BETWEENNESS -> time(digest("node", "score"), "betweenness", Map.of("normalized", false));
            case CLOSENESS -> time(digest("node", "score"), "closeness", EDGE_LABEL, "IN", true);
            case HARMONIC -> time(digest("node", "score"), "harmonic", EDGE_LABEL, "IN", false);
            case HITS ->
                time(
                        rows -> shares(rows, "authorityScore") + 2 * shares(rows, "hubScore"),
                        "hits",
                        EDGE_LABEL,
                        Task.ROUNDS,
                        0);
            case LOUVAIN -> time(rows -> task.judge(data, labels(rows, "node", "communityId"), false), "louvain");
            case LEIDEN ->
                time(rows -> task.judge(data, labels(rows, "nodeId", "community"), false), "leiden", EDGE_LABEL);
            case JACCARD_LISTS -> time(digest("node1", "similarity"), "knn", Task.LIST_LENGTH, EDGE_LABEL, "BOTH");
            case JACCARD_WITH_ALL -> fromStarts(digest("node2", "similarity"), "jaccard", "BOTH", 0);
            case COMMON_WITH_ALL -> fromStarts(digest("node2", "commonNeighbors"), "commonNeighbors", "BOTH", 1);
            default -> throw new IllegalArgumentException("ArcadeDB has no procedure for " + task + ".");
        };
    }

    private Measurement time(ToDoubleFunction<List<Result>> digest, String name, Object... arguments) {
        return bench.timer().time(() -> call(name, arguments), rows -> digest.applyAsDouble(rows.toList()));
    }

    private Measurement fromStarts(ToDoubleFunction<List<Result>> digest, String name, String direction, int limit) {
        int[] starts = Task.starts(data);
        return bench.timer()
                .time(
                        () -> Arrays.stream(starts)
                                .mapToObj(id -> call(name, byId[id].asVertex(), EDGE_LABEL, direction, limit))
                                .toList(),
                        all -> all.stream()
                                .map(Stream::toList)
                                .mapToDouble(digest)
                                .sum())
                .per(starts.length);
    }

    private Stream<Result> call(String name, Object... arguments) {
        var context = new BasicCommandContext();
        context.setDatabase(database);
        Stream<Result> rows = CypherProcedureRegistry.get("algo." + name).execute(arguments, null, context);
        if (!WITHOUT_VIEW.contains(task) && context.getVariable(CommandContext.CSR_ACCELERATED_VAR) == null) {
            throw new IllegalStateException("algo." + name + " did not use the view.");
        }
        return rows;
    }

    private ToDoubleFunction<List<Result>> digest(String vertex, String value) {
        return rows -> Digest.ofVertices(
                rows.size(),
                i -> id(rows.get(i), vertex),
                i -> Digest.of(rows.get(i).getProperty(value)));
    }

    /** The digest of scores once they are scaled to sum to 1. */
    private double shares(List<Result> rows, String value) {
        return digest("node", value).applyAsDouble(rows) / sum(rows, value);
    }

    private static double sum(List<Result> rows, String value) {
        return rows.stream()
                .mapToDouble(row -> Digest.of(row.getProperty(value)))
                .sum();
    }

    private int[] labels(List<Result> rows, String vertex, String label) {
        int[] labels = new int[data.vertexCount()];
        rows.forEach(
                row -> labels[id(row, vertex)] = row.<Number>getProperty(label).intValue());
        return labels;
    }

    private int id(Result row, String vertex) {
        return Objects.requireNonNull(
                ids.get(row.<Identifiable>getProperty(vertex).getIdentity()));
    }
}
