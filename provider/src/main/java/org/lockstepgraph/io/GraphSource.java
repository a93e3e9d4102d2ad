package org.lockstepgraph.io;

import org.apache.tinkerpop.gremlin.structure.Graph;

/** Vertices and edges to load: {@link GraphFiles}, another graph, or code of your own. */
@FunctionalInterface
public interface GraphSource {
    /** Gives each vertex to the sink before any edge that touches it. An exception abandons the whole load. */
    void readInto(GraphSink sink);

    /** Every element of a TinkerPop graph, with its id, its properties, their ids and their meta-properties. */
    static GraphSource of(Graph graph) {
        return new TinkerPopSource(graph);
    }
}
