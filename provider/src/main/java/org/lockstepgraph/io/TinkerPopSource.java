package org.lockstepgraph.io;

import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.lockstepgraph.io.document.Elements;

/** Reads any TinkerPop graph through the structure API, in the calling thread's transaction. */
record TinkerPopSource(Graph graph) implements GraphSource {
    @Override
    public void readInto(GraphSink sink) {
        try (var vertices = CloseableIterator.of(graph.vertices())) {
            vertices.forEachRemaining(vertex ->
                    sink.addVertex(vertex.id(), vertex.label(), Elements.keyValues(vertex, GraphSink.Detailed::new)));
        }
        try (var edges = CloseableIterator.of(graph.edges())) {
            edges.forEachRemaining(edge -> sink.addEdgeWithId(
                    edge.id(), edge.outVertex().id(), edge.inVertex().id(), edge.label(), Elements.keyValues(edge)));
        }
    }
}
