package org.lockstepgraph.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.apache.tinkerpop.gremlin.groovy.engine.GremlinExecutor;
import org.apache.tinkerpop.gremlin.jsr223.GremlinPlugin;
import org.junit.jupiter.api.Test;

class LockstepGremlinPluginTest {
    @Test
    void isFoundAsTheConsoleLooksForIt() {
        assertThat(ServiceLoader.load(GremlinPlugin.class))
                .extracting(GremlinPlugin::getName)
                .contains("lockstep");
    }

    /** Gremlin Server hands the plugins of its YAML to a GremlinExecutor in this form. */
    @Test
    void importsIntoAServersScriptEngineBesideTinkerPopsNames() throws Exception {
        try (GremlinExecutor executor = GremlinExecutor.build()
                .addPlugins("gremlin-groovy", Map.of(LockstepGremlinPlugin.class.getName(), Map.of()))
                .evaluationTimeout(120_000)
                .create()) {
            assertThat(executor.eval("""
                            LockstepGraph.open().withCloseable { graph ->
                                graph.addVertex()
                                graph.traversal().withComputer(LockstepGraphComputer).V()
                                    .pageRank().with(PageRank.propertyName, 'rank').values('rank').toList()
                            }
                            """).get()).isEqualTo(List.of(1.0));
        }
    }
}
