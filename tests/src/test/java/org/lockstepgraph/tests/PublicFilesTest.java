package org.lockstepgraph.tests;

import static org.apache.tinkerpop.gremlin.process.traversal.P.eq;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.io.GraphFiles;
import org.lockstepgraph.store.CheckReport;

/** Files as their publishers wrote them. */
class PublicFilesTest {
    private final LockstepGraph graph = LockstepGraph.open();
    private final GraphTraversalSource g = graph.traversal();

    @AfterEach
    void close() {
        graph.close();
    }

    @Test
    void loadsAirRoutes() {
        graph.load(GraphFiles.of(
                Requirements.publicData("air-routes/air-routes-latest-edges.csv"),
                Requirements.publicData("air-routes/air-routes-latest-nodes.csv")));

        assertSound(3749, 57_645);
        assertThat(g.V(3).values("code", "runways", "lat").toList())
                .containsExactlyInAnyOrder("AUS", 2, 30.1944999694824);
        assertThat(g.E(3749).values("dist").next()).isEqualTo(809);
    }

    @Test
    void loadsASnapEdgeList() {
        graph.load(GraphFiles.of(Requirements.publicData("snap/as20graph.txt")));

        assertSound(6474, 26_467);
        assertThat(g.V().as("v").out().where(eq("v")).count().next()).isEqualTo(1323);
    }

    private void assertSound(long vertices, long edges) {
        assertThat(graph.check()).isEqualTo(new CheckReport(vertices, edges, List.of()));
    }
}
