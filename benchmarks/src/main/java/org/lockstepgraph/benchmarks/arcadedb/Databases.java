package org.lockstepgraph.benchmarks.arcadedb;

import com.arcadedb.GlobalConfiguration;
import com.arcadedb.database.Database;
import com.arcadedb.database.DatabaseFactory;
import com.arcadedb.database.RID;
import com.arcadedb.graph.GraphBatch;
import com.arcadedb.schema.Type;
import com.arcadedb.schema.VertexType;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Dataset;

/** The generated graphs in ArcadeDB. */
final class Databases {
    /** ArcadeDB has no ids of the user's, so they are a property. It is spared an index on them. */
    static final String ID = "id";

    private static final int VERTICES_PER_COMMIT = 50_000;

    /** Room for a typical vertex's edges. The default of 2,048 would allocate 2 GB of segments for U. */
    private static final int EDGE_SEGMENT_BYTES = 256;

    private Databases() {}

    static Database open(Bench bench) {
        Path folder = bench.kept("arcadedb", partial -> load(bench.generate(), partial));
        return new DatabaseFactory(folder.toString()).open();
    }

    static Database create(Path folder) {
        return new DatabaseFactory(folder.toString()).create();
    }

    /** Loads with no write-ahead log. Closing the database syncs its files, so the load is then durable. */
    static void load(Dataset data, Path folder) {
        int threads = Runtime.getRuntime().availableProcessors();
        GlobalConfiguration.ASYNC_WORKER_THREADS.setValue(threads);
        try (Database database = create(folder)) {
            // A batch connects edges in parallel, a bucket to a thread.
            declare(database, data, threads);
            try (GraphBatch batch = database.batch()
                    .withExpectedEdgeCount(data.edgeCount())
                    .withEdgeListInitialSize(EDGE_SEGMENT_BYTES)
                    .withParallelFlush(true)
                    .withWAL(false)
                    .build()) {
                RID[] vertices = addVertices(data, batch);
                for (int e = 0; e < data.edgeCount(); e++) {
                    batch.newEdge(
                            vertices[data.source(e)],
                            Dataset.EDGE_LABEL,
                            vertices[data.target(e)],
                            Dataset.WEIGHT,
                            data.weight(e));
                }
            }
        }
    }

    /** Declared properties are stored more compactly, and a view drops an edge property that is not declared. */
    private static void declare(Database database, Dataset data, int buckets) {
        VertexType person = database.getSchema().createVertexType(Dataset.VERTEX_LABEL, buckets);
        Object[] sample = properties(data, 0);
        for (int i = 0; i < sample.length; i += 2) {
            person.createProperty((String) sample[i], Type.getTypeByValue(sample[i + 1]));
        }
        database.getSchema().createEdgeType(Dataset.EDGE_LABEL).createProperty(Dataset.WEIGHT, Type.DOUBLE);
    }

    private static RID[] addVertices(Dataset data, GraphBatch batch) {
        RID[] vertices = new RID[data.vertexCount()];
        for (int from = 0; from < vertices.length; from += VERTICES_PER_COMMIT) {
            int first = from;
            Object[][] rows = new Object[Math.min(VERTICES_PER_COMMIT, vertices.length - from)][];
            Arrays.setAll(rows, i -> properties(data, first + i));
            System.arraycopy(batch.createVertices(Dataset.VERTEX_LABEL, rows), 0, vertices, from, rows.length);
        }
        return vertices;
    }

    private static Object[] properties(Dataset data, int vertex) {
        return ArrayUtils.addAll(data.properties(vertex), ID, (long) vertex);
    }
}
