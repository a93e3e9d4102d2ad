package org.lockstepgraph.tests.tinkerpop;

import org.apache.tinkerpop.gremlin.LoadGraphWith;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.tests.computer.Graphs;

/** Builds the view before each test, so that every traversal that can run on arrays does. */
public class WarmViewProvider extends LockstepGraphProvider {
    @Override
    @SuppressWarnings("rawtypes")
    public void loadGraphData(Graph graph, LoadGraphWith data, Class test, String method) {
        super.loadGraphData(graph, data, test, method);
        Graphs.warm((LockstepGraph) graph).tx().commit();
    }
}
