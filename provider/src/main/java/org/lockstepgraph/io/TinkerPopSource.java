package org.lockstepgraph.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** Reads any TinkerPop graph through the structure API, in the calling thread's transaction. */
record TinkerPopSource(Graph graph) implements GraphSource {
    @Override
    public void readInto(GraphSink sink) {
        try (var vertices = CloseableIterator.of(graph.vertices())) {
            vertices.forEachRemaining(vertex -> add(vertex, sink));
        }
        try (var edges = CloseableIterator.of(graph.edges())) {
            edges.forEachRemaining(edge -> add(edge, sink));
        }
    }

    private static void add(Vertex vertex, GraphSink sink) {
        List<Object> keyValues = new ArrayList<>();
        vertex.properties().forEachRemaining(property -> {
            Map<String, @Nullable Object> meta = new LinkedHashMap<>();
            property.properties().forEachRemaining(each -> meta.put(each.key(), each.value()));
            keyValues.add(property.key());
            keyValues.add(new GraphSink.Detailed(property.id(), property.value(), meta));
        });
        sink.addVertex(vertex.id(), vertex.label(), keyValues.toArray());
    }

    private static void add(Edge edge, GraphSink sink) {
        List<@Nullable Object> keyValues = new ArrayList<>();
        edge.properties().forEachRemaining(property -> {
            keyValues.add(property.key());
            keyValues.add(property.value());
        });
        sink.addEdgeWithId(edge.id(), edge.outVertex().id(), edge.inVertex().id(), edge.label(), keyValues.toArray());
    }
}
