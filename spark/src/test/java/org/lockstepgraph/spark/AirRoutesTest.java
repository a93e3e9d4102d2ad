package org.lockstepgraph.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.spark.structure.Spark;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.Test;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.io.GraphSource;

/** The graph is in this JVM's memory, so executors have no directory that they could read. */
class AirRoutesTest extends SameResults {
    @Override
    LockstepGraph create(Path directory) {
        LockstepGraph routes = LockstepGraph.open();
        routes.load(GraphSource.of(TinkerFactory.createAirRoutes()));
        routes.traversal()
                .V()
                .has("runways", P.gte(5))
                .property("value", __.values("code"))
                .iterate();
        routes.tx().commit();
        return routes;
    }

    @Test
    void aTraversal() {
        assertThat(assertSame(g -> g.V().out("route").out("route").count()))
                .containsExactly(Multigraph.exactly(4_322_034L));
    }

    @Test
    void theClusterHasTwoExecutors() {
        OnSpark.assumeStandalone();
        assertSame(g -> g.V().count());
        assertThat(Spark.getContext().getExecutorIds().size()).isEqualTo(2);
    }
}
