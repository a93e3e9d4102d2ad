package org.lockstepgraph.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnBuilder;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.Several;

class ComputedValuesTest {
    private final LockstepGraph graph = LockstepGraph.open();
    private final GraphTraversalSource g = graph.traversal();

    @AfterEach
    void close() {
        graph.close();
    }

    private void addVertices(int count) {
        IntStream.range(0, count).forEach(id -> graph.addVertex(T.id, id));
        g.tx().commit();
    }

    private void write(Map<ColumnName, Column> columns) {
        Session.of(graph).writeComputed(new IdMap(ColumnBuilder.of(List.of(0L, 1L, 2L, 3L))), columns);
    }

    @ParameterizedTest(name = "among {0} vertices")
    @ValueSource(ints = {4, 100})
    void passesOverVerticesThatAnyoneRemoves(int vertices) {
        addVertices(vertices);
        g.V(0).drop().iterate();
        write(Map.of(ColumnName.vertexValues("score"), ColumnBuilder.of(List.of(0.0, 0.1, 0.2, 0.3))));

        GraphTraversalSource other = graph.tx().<Graph>createThreadedTx().traversal();
        other.V(1).drop().iterate();
        other.V(2).property("live", true).iterate();
        other.tx().commit();
        g.tx().commit();

        assertThat(g.V().values().toList()).containsExactly(true, 0.2, 0.3);
    }

    @Test
    void writesSeveralValuesWithTheirMetaProperties() {
        addVertices(1);
        g.V(0).property("k", "old").iterate();
        write(Map.of(
                ColumnName.vertexValues("k"), ColumnBuilder.of(List.of(new Several(List.of("a", "b")), 1, 2, 3)),
                ColumnName.vertexMeta("k"),
                        ColumnBuilder.of(List.of(
                                new Several(List.of(Map.of(), Map.of("m", 1))), Map.of(), Map.of(), Map.of()))));
        assertThat(g.V().values("k").toList()).containsExactly("a", "b");
        assertThat(g.V().properties("k").has("m", 1).value().toList()).containsExactly("b");
    }

    @Test
    void writesNothingIfOneValueCannotBeStored() {
        addVertices(4);
        assertThatThrownBy(() ->
                        write(Map.of(ColumnName.vertexValues("k"), ColumnBuilder.of(List.of(0, 1, 2, new Object())))))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(g.V().values().toList()).isEmpty();
    }
}
