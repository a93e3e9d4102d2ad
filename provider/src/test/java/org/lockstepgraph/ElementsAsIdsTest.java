package org.lockstepgraph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedFactory;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.lockstepgraph.computer.SnapshotGraph;
import org.lockstepgraph.io.GraphSource;

class ElementsAsIdsTest {
    @Test
    void anElementFindsOnlyItsOwnKindThoughAnotherHasItsId() {
        Graph tinker = TinkerGraph.open();
        Vertex vertex = tinker.addVertex(T.id, 1L);
        Edge edge = vertex.addEdge("self", vertex, T.id, 1L);
        Object property = vertex.property("name", "Ada", T.id, 1L);
        try (LockstepGraph stored = LockstepGraph.open()) {
            stored.load(GraphSource.of(tinker));
            for (Graph graph : List.of(tinker, stored, SnapshotGraph.of(tinker))) {
                assertThat(graph.vertices(edge, property, ReferenceFactory.detach(vertex)))
                        .toIterable()
                        .containsExactly(vertex);
                assertThat(graph.edges(vertex, property, DetachedFactory.detach(edge, true)))
                        .toIterable()
                        .containsExactly(edge);
            }
        }
    }
}
