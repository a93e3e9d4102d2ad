package org.lockstepgraph.tests.computer;

import java.util.Map;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.io.GraphSource;
import org.lockstepgraph.parallel.Job;

/** Graphs in memory, with the fast paths on or off. */
public final class Graphs {
    private Graphs() {}

    public static LockstepGraph empty(boolean accelerate) {
        var configuration = new BaseConfiguration();
        configuration.setProperty("lockstep.accelerate", accelerate);
        configuration.setProperty("lockstep.workers", 2);
        return LockstepGraph.open(configuration);
    }

    /** Builds the automatic view. */
    public static LockstepGraph warm(LockstepGraph graph) {
        try (ComputerHost.Pin pin = graph.host().pin(Map.of());
                Job job = graph.host().pool().start("warming")) {
            pin.snapshot(job);
        }
        return graph;
    }

    public static LockstepGraph modern(boolean accelerate) {
        return copy(TinkerFactory.createModern(), accelerate);
    }

    public static LockstepGraph copy(Graph source, boolean accelerate) {
        LockstepGraph graph = empty(accelerate);
        graph.load(GraphSource.of(source));
        return graph;
    }
}
