package org.lockstepgraph.benchmarks.rows;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.configuration2.MapConfiguration;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.io.GraphFiles;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Snapshot;

/** The generated graph in Lockstep, on disk and just opened, so that no row profits from an earlier one's caches. */
record Stored(LockstepGraph graph) implements AutoCloseable {
    Stored(Bench bench) {
        this(bench, Map.of());
    }

    Stored(Bench bench, Map<String, Object> options) {
        this(open(withoutViews(folder(bench)), options));
    }

    static Path folder(Bench bench) {
        return bench.kept("lockstep", folder -> load(bench.csv(), folder));
    }

    private static Path withoutViews(Path folder) {
        Bench.delete(folder.resolve("views"));
        return folder;
    }

    static LockstepGraph open(Path folder, Map<String, Object> options) {
        Map<String, Object> all = new HashMap<>(options);
        all.put("lockstep.directory", folder.toString());
        return LockstepGraph.open(new MapConfiguration(all));
    }

    static void load(Path csv, Path folder) {
        try (LockstepGraph graph = LockstepGraph.open(folder)) {
            graph.load(GraphFiles.of(csv));
        }
    }

    static long id(Snapshot view, int vertex) {
        return ((Number) view.vertexIds().id(vertex)).longValue();
    }

    /** The view that {@code withComputer()} uses, built now if it has not been. */
    Snapshot view() {
        try (ComputerHost.Pin pin = graph.host().pin(Map.of());
                Job job = graph.host().pool().start("view")) {
            return pin.snapshot(job);
        }
    }

    @Override
    public void close() {
        graph.close();
    }
}
