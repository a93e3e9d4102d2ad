package org.lockstepgraph.tests.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.cli.output.OutcomeFormat;
import org.lockstepgraph.procedure.Algorithm;
import org.lockstepgraph.procedure.Catalog;
import org.lockstepgraph.tests.Requirements;

/** LDBC Graphalytics' 24 reference outputs, against what {@code --format graphalytics} prints. */
class GraphalyticsTest {
    private static final Map<String, String> NAMES = Map.of(
            "bfs", "bfs", "cdlp", "labelPropagation", "lcc", "lcc", "pr", "pageRank", "sssp", "sssp", "wcc", "wcc");

    record Case(String algorithm, String input, String output, boolean directed, int source, int iterations) {}

    static Stream<Case> cases() {
        List<Case> cases = new ArrayList<>();
        for (String name : new TreeMap<>(NAMES).keySet()) {
            for (boolean directed : new boolean[] {true, false}) {
                String own = name + (directed ? "/dir" : "/undir");
                int rounds = name.equals("cdlp") ? 5 : directed ? 14 : 26;
                cases.add(new Case(name, own + "-input", own + "-output", directed, 1, rounds));
                String example = "example/example-" + (directed ? "directed" : "undirected");
                String output = example + "-" + name.toUpperCase(Locale.ROOT);
                cases.add(new Case(name, example, output, directed, directed ? 1 : 2, 2));
            }
        }
        return cases.stream();
    }

    /** An undirected graph is stored with each edge once and followed both ways, or stored with each edge twice. */
    @ParameterizedTest
    @MethodSource("cases")
    void matchesTheReference(Case given) throws IOException {
        Path folder = Requirements.publicData("graphalytics");
        Map<String, String> expected = values(Files.readString(folder.resolve(given.output)));
        for (boolean twice : given.directed ? List.of(false) : List.of(false, true)) {
            Map<String, String> actual = values(run(given, folder, twice));
            assertThat(actual.keySet()).isEqualTo(expected.keySet());
            switch (given.algorithm) {
                case "bfs", "cdlp" -> assertThat(actual).isEqualTo(expected);
                case "wcc" -> assertThat(partition(actual)).isEqualTo(partition(expected));
                default ->
                    expected.forEach((id, value) -> assertThat(Double.parseDouble(actual.get(id)))
                            .as(id)
                            .isCloseTo(Double.parseDouble(value), withinPercentage(0.01)));
            }
        }
    }

    private static String run(Case given, Path folder, boolean twice) throws IOException {
        Map<String, Object> parameters = new HashMap<>();
        switch (given.algorithm) {
            case "bfs", "sssp" -> parameters.put("source", given.source);
            case "cdlp", "pr" -> parameters.put("iterations", given.iterations);
            default -> {}
        }
        if (!given.directed && !twice && !Set.of("cdlp", "wcc").contains(given.algorithm)) {
            parameters.put("direction", "both");
        }
        try (LockstepGraph graph = LockstepGraph.open()) {
            load(given, folder, twice, graph);
            Algorithm algorithm = new Catalog().named(NAMES.get(given.algorithm));
            var out = new StringWriter();
            OutcomeFormat.GRAPHALYTICS.write(
                    algorithm.run(graph.host(), algorithm.signature().bind(parameters)), graph, out);
            return out.toString();
        }
    }

    private static void load(Case given, Path folder, boolean twice, LockstepGraph graph) throws IOException {
        boolean adjacency = Files.exists(folder.resolve(given.input));
        Map<List<String>, Double> edges = new HashMap<>();
        Map<String, Vertex> vertices = new HashMap<>();
        for (List<String> row : rows(Files.readString(folder.resolve(given.input + (adjacency ? "" : ".v"))))) {
            row.forEach(id -> vertices.computeIfAbsent(id, unused -> graph.addVertex(T.id, Long.valueOf(id))));
            row.stream().skip(1).forEach(target -> edges.put(List.of(row.get(0), target), 1.0));
        }
        if (!adjacency) {
            rows(Files.readString(folder.resolve(given.input + ".e")))
                    .forEach(row -> edges.put(row.subList(0, 2), Double.valueOf(row.get(2))));
        }
        Set<Set<String>> added = new HashSet<>();
        edges.forEach((ends, weight) -> {
            if (given.directed || added.add(Set.copyOf(ends))) {
                vertices.get(ends.get(0)).addEdge("e", vertices.get(ends.get(1)), "weight", weight);
                if (twice) {
                    vertices.get(ends.get(1)).addEdge("e", vertices.get(ends.get(0)), "weight", weight);
                }
            }
        });
    }

    private static List<List<String>> rows(String text) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .map(line -> List.of(line.strip().split("\\s+")))
                .toList();
    }

    private static Map<String, String> values(String text) {
        return rows(text).stream().collect(Collectors.toMap(row -> row.get(0), row -> row.get(1)));
    }

    private static Set<Set<String>> partition(Map<String, String> groups) {
        return Set.copyOf(groups.keySet().stream()
                .collect(Collectors.groupingBy(groups::get, Collectors.toSet()))
                .values());
    }
}
