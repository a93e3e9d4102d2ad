package org.lockstepgraph;

import org.apache.tinkerpop.gremlin.structure.Graph;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.computer.SnapshotGraph;
import org.lockstepgraph.io.GraphSource;
import org.lockstepgraph.io.Loader;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.procedure.HostedGraph;

/**
 * The way from a graph to arrays that algorithms read, and back to properties.
 *
 * <pre>{@code
 * Analytics analytics = Analytics.of(graph);
 * try (Job job = analytics.start("ranks")) {
 *     ArrayGraph arrays = analytics.snapshot(job);
 *     double[] ranks = new PageRank(0.85, 20, 0).run(arrays, job).ranks();
 *     analytics.write("rank", arrays, Result.scores(ranks));
 * }
 * graph.tx().commit();
 * }</pre>
 */
public final class Analytics {
    private final HostedGraph graph;

    private Analytics(ComputerHost host) {
        graph = new HostedGraph(host);
    }

    /** Any graph but a {@link LockstepGraph} is copied now, and cannot be written to. */
    public static Analytics of(Graph graph) {
        if (graph instanceof LockstepGraph stored) {
            return new Analytics(stored.host());
        }
        return new Analytics((graph instanceof SnapshotGraph arrays ? arrays : SnapshotGraph.of(graph)).host());
    }

    /** Reads files, or any other source, straight into arrays. Nothing is stored. */
    public static ArrayGraph read(GraphSource source, Job job) {
        return ArrayGraph.of(Loader.snapshot(source, job).result());
    }

    /** Starts a job on the graph's workers. Until it is closed, {@code lockstep.job.list} shows it. */
    public Job start(String name) {
        return graph.host().pool().start(name);
    }

    /** Starts a job with its own number of workers. */
    public Job start(String name, int workers) {
        return graph.host().pool().start(name, workers);
    }

    /** What the calling thread's transaction sees now, its uncommitted writes included. */
    public ArrayGraph snapshot(Job job) {
        return graph.snapshot(null, job);
    }

    /** What a named view holds. */
    public ArrayGraph view(String name, Job job) {
        return graph.snapshot(name, job);
    }

    /**
     * Stores a result's values under a key, in the calling thread's transaction. An element of {@code arrays} that has no
     * value loses the one that it had.
     *
     * @param arrays the graph that the result was computed on
     * @return the number of elements that were given a value
     */
    public long write(String key, ArrayGraph arrays, Result result) {
        return graph.write(key, arrays, result.table());
    }
}
