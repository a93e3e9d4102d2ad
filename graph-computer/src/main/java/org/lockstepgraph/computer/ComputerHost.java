package org.lockstepgraph.computer;

import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.Snapshot;

/** What a graph gives to the jobs that run on it. Internal. */
public interface ComputerHost {
    /** The graph that a job with {@code ResultGraph.ORIGINAL} returns. */
    Graph graph();

    WorkerPool pool();

    /** Whether kernels and array operators may stand in for programs and steps. */
    boolean accelerate();

    /**
     * Fixes what the calling thread's transaction sees now, its uncommitted writes included. Quick: the arrays are built
     * later, by the job.
     *
     * @param options what was given to {@code GraphComputer.configure}
     */
    Pin pin(Map<String, Object> options);

    /**
     * Writes results into the calling thread's transaction, all or nothing. Each present row of a
     * {@code VERTEX_VALUE} column replaces that vertex's values under the key, with the meta-properties in the key's
     * {@code VERTEX_META} column, if there is one. A vertex that has been removed, or that another transaction removes
     * before this one commits, is passed over.
     */
    void write(IdMap vertices, Map<ColumnName, Column> columns);

    /** A version of the graph, held until it is closed. Any thread may use it. */
    interface Pin extends AutoCloseable {
        /** The snapshot, which stays valid after the pin is closed. */
        Snapshot snapshot(Job job);

        @Override
        default void close() {}
    }
}
