package org.lockstepgraph.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.Test;

class GuardTest {
    /** Fails when a release of TinkerPop brings a step, which someone must then judge. */
    @Test
    void theListHoldsAllOfGremlinButFilesAndPrograms() {
        assertThat(Stream.of(GraphTraversal.class, GraphTraversalSource.class)
                        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                        .filter(method -> method.getReturnType() == GraphTraversal.class)
                        .map(method -> method.getName())
                        .distinct()
                        .filter(name -> !Guard.isStep(name)))
                .containsExactlyInAnyOrder("io", "read", "write", "program", "iterate");
    }
}
