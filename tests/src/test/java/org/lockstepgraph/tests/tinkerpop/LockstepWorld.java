package org.lockstepgraph.tests.tinkerpop;

import io.cucumber.java.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Map;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.TestHelper;
import org.apache.tinkerpop.gremlin.features.World;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.io.graphml.GraphMLResourceAccess;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONResourceAccess;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoResourceAccess;
import org.junit.AssumptionViolatedException;
import org.lockstepgraph.LockstepGraph;

/** Gives the Gherkin scenarios their graphs, in memory. Subclasses override {@link #configure} and {@link #source}. */
public class LockstepWorld implements World {
    private static final String OWN_SERVICES = "It expects the list of all services to be just TinkerGraph's two.";
    private static final String HASH_ORDER = "It expects a vertex's edges in the order of TinkerGraph's hash tables.";
    private static final Map<String, String> LEFT_OUT = Map.of(
            "g_call",
            OWN_SERVICES,
            "g_callXlistX",
            OWN_SERVICES,
            "g_VX1_2_3X_repeatXboth_barrierX_emit_timesX2X_path",
            HASH_ORDER,
            "g_V_playlist_paths",
            HASH_ORDER);

    private final Map<GraphData, LockstepGraph> samples = new EnumMap<>(GraphData.class);
    private LockstepGraph scratch;
    private boolean allowNulls;

    /** Adds to the configuration of each graph. */
    protected void configure(Configuration configuration) {}

    /** The source from which a scenario starts. */
    protected GraphTraversalSource source(LockstepGraph graph) {
        return graph.traversal();
    }

    @Override
    public void beforeEachScenario(Scenario scenario) {
        if (LEFT_OUT.containsKey(scenario.getName())) {
            throw new AssumptionViolatedException(LEFT_OUT.get(scenario.getName()));
        }
        allowNulls = scenario.getSourceTagNames().contains("@AllowNullPropertyValues");
    }

    @Override
    public GraphTraversalSource getGraphTraversalSource(GraphData data) {
        if (data != null) {
            return source(samples.computeIfAbsent(data, this::load));
        }
        scratch = open("single", allowNulls);
        return source(scratch);
    }

    void afterEachStep() {
        if (scratch != null) {
            scratch.tx().commit();
        }
    }

    @Override
    public void afterEachScenario() {
        samples.values().forEach(graph -> graph.tx().rollback());
        if (scratch != null) {
            scratch.close();
            scratch = null;
        }
    }

    @Override
    public String changePathToDataFile(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        if (name.endsWith(".kryo")) {
            return extract(GryoResourceAccess.class, name.replace(".kryo", "-v3.kryo"));
        }
        return name.endsWith(".json")
                ? extract(GraphSONResourceAccess.class, name.replace(".json", "-v3.json"))
                : extract(GraphMLResourceAccess.class, name);
    }

    private LockstepGraph load(GraphData data) {
        LockstepGraph graph = open(data == GraphData.CREW ? "list" : "single", false);
        String name = data.location().substring(data.location().lastIndexOf('/') + 1);
        graph.traversal().io(extract(GryoResourceAccess.class, name)).read().iterate();
        graph.tx().commit();
        // So that the many scenarios that filter on these keys test the indexes too.
        graph.createIndex("name", Vertex.class);
        graph.createIndex("age", Vertex.class);
        graph.createIndex("weight", Edge.class);

        return graph;
    }

    private LockstepGraph open(String cardinality, boolean nulls) {
        var configuration = new BaseConfiguration();
        configuration.setProperty("lockstep.defaultVertexPropertyCardinality", cardinality);
        configuration.setProperty("lockstep.allowNullPropertyValues", nulls);
        configure(configuration);
        LockstepGraph graph = LockstepGraph.open(configuration);
        ScenarioServices.register(graph);
        return graph;
    }

    private static String extract(Class<?> beside, String name) {
        try {
            return TestHelper.generateTempFileFromResource(LockstepWorld.class, beside, name, "", false)
                    .getAbsolutePath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
