package org.lockstepgraph.tests.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.ResultSet;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Calls whatever the registry lists, so that a new service is covered without a change here. */
class ServicesTest extends Modern {
    /** A value for each parameter that some service requires, and for those without which one gives no row. */
    private static final Map<String, Object> SAMPLES =
            Map.of("source", 1, "target", 5, "from", 1, "weight", "weight", "key", "name", "name", "walked", "k", 2);

    /** Each service's parameters with their descriptions: those that create first, and those that drop last. */
    static Map<String, Map<String, String>> registry(Client client) throws IOException {
        Map<String, Map<String, String>> services = new TreeMap<>(Comparator.<String, Integer>comparing(
                        name -> name.endsWith(".create") ? 0 : name.endsWith(".drop") ? 2 : 1)
                .thenComparing(Comparator.naturalOrder()));
        for (Object row : Served.submit(client, "g.call('--list', [verbose: true])")) {
            JsonNode service = new ObjectMapper().readTree(row.toString());
            Map<String, String> parameters = new TreeMap<>();
            service.get("params")
                    .fields()
                    .forEachRemaining(entry ->
                            parameters.put(entry.getKey(), entry.getValue().asText()));
            services.put(service.get("name").asText(), parameters);
        }
        assertThat(services).containsKeys("lockstep.pageRank", "lockstep.subgraph", "lockstep.view.drop");
        return services;
    }

    static Map<String, Object> arguments(Map<String, String> parameters) {
        Map<String, Object> arguments = new HashMap<>();
        parameters.forEach((name, description) -> {
            if (description.endsWith("required)") || Set.of("from", "source").contains(name)) {
                arguments.put(name, SAMPLES.getOrDefault(name, 1));
            }
        });
        return arguments;
    }

    @ParameterizedTest
    @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3", "GRAPHSON_V2"})
    void everyServiceReturnsWhatAnyDriverReads(Serializers format) throws Exception {
        GraphTraversalSource g = Served.g(server.cluster(format).connect());
        CompletableFuture<?> running = binary.submitAsync(
                        StoppingTest.ENDLESS_JOB.replace("g.", "g.with('evaluationTimeout', 0)."))
                .thenCompose(ResultSet::all);
        server.awaitJobs(1);
        Object job = g.call("lockstep.job.list").select("id").next();
        for (String service : List.of("lockstep.job.list", "lockstep.job.cancel")) {
            checkCall(g, service, service.endsWith("list") ? Map.of() : Map.of("id", job));
        }
        assertThatThrownBy(running::join).hasMessageContaining("cancelled");

        registry(binary).forEach((service, parameters) -> {
            Map<String, Object> arguments = arguments(parameters);
            if (!service.startsWith("lockstep.job.")) {
                checkCall(g, service, arguments);
            }
            Map.of("mode", List.of("stats", "estimate"), "explain", List.of(true))
                    .forEach((name, values) -> {
                        for (Object value : parameters.containsKey(name) ? values : List.of()) {
                            Map<String, Object> varied = new HashMap<>(arguments);
                            varied.put(name, value);
                            checkCall(g, service, varied);
                        }
                    });
        });
    }

    @Test
    void noServiceTakesAFile() throws IOException {
        registry(binary)
                .forEach((service, parameters) ->
                        parameters.forEach((name, description) -> assertThat(name + " " + description)
                                .as(service)
                                .doesNotContainPattern("(?i)^path |\\b(file|folder|directory|url)")));
    }

    private static void checkCall(GraphTraversalSource g, String service, Map<String, Object> arguments) {
        String call = service + arguments;
        assertThat(catchThrowable(() -> {
                    List<Object> rows = g.call(service, arguments).toList();
                    assertThat(rows).isNotEmpty();
                    checkPortable(rows);
                }))
                .as(call)
                .isNull();
    }

    /** The Java driver reads more types than the others do. */
    private static void checkPortable(Object value) {
        if (value instanceof Map<?, ?> map) {
            assertThat(map.keySet()).allMatch(String.class::isInstance);
            map.values().forEach(ServicesTest::checkPortable);
        } else if (value instanceof Iterable<?> listOrPath) {
            listOrPath.forEach(ServicesTest::checkPortable);
        } else if (value != null) {
            assertThat(value)
                    .isInstanceOfAny(
                            String.class,
                            Boolean.class,
                            Integer.class,
                            Long.class,
                            Double.class,
                            Vertex.class,
                            Edge.class);
        }
    }
}
