package org.lockstepgraph.tests;

import static org.apache.tinkerpop.gremlin.process.traversal.P.eq;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.outV;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.io.GraphFiles;
import org.lockstepgraph.io.LoadReport;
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

    @Test
    void loadsGraphMlOfTinkerPop() {
        graph.load(GraphFiles.of(Requirements.publicData("air-routes/air-routes-small.graphml")));

        assertSound(47, 1390);
        assertThat(g.V(1).hasLabel("airport")
                        .outE("route")
                        .hasId(291)
                        .values("dist")
                        .next())
                .isEqualTo(809);
    }

    @ParameterizedTest
    @CsvSource({"graphml-networkx/karate_club.graphml, 33", "mtx/karate.mtx, 34"})
    void loadsTheUndirectedKarateClub(String file, long president) {
        graph.load(GraphFiles.of(Requirements.publicData(file)));

        assertSound(34, 2 * 78);
        assertThat(g.V(president).out().count().next()).isEqualTo(17);
    }

    @Test
    void loadsAMatrixWithLoopsAndNegativeValues() {
        graph.load(GraphFiles.of(Requirements.publicData("mtx/west0067.mtx")));

        assertSound(67, 294);
        assertThat(g.V(1).inE().where(outV().hasId(5)).values("weight").next()).isEqualTo(-.2788416);
    }

    @Test
    void loadsLsqbWithOverlappingIdSpaces() throws IOException {
        Path folder = Requirements.publicData("lsqb/sf0.003");
        graph.load(GraphFiles.of(folder));

        Map<Object, Long> vertices = new HashMap<>();
        Map<Object, Long> edges = new HashMap<>();
        for (String name : folder.toFile().list()) {
            String[] parts = name.split("[_.]", -1);
            long rows = Files.readAllLines(folder.resolve(name)).size() - 1L;
            (parts.length == 2 ? vertices : edges).merge(parts[parts.length == 2 ? 0 : 1], rows, Long::sum);
        }
        assertThat(g.V().label().groupCount().next()).isEqualTo(vertices);
        assertThat(g.E().label().groupCount().next()).isEqualTo(edges);
        assertThat(g.V().has("Company", "id", 0).out("isLocatedIn").id().next()).isEqualTo("Country:59");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bfs/", "cdlp/", "lcc/", "pr/", "wcc/"})
    void detectsGraphalyticsAdjacencyLists(String folder) throws IOException {
        for (String name : List.of("dir-input", "undir-input")) {
            Path file = Requirements.publicData("graphalytics/" + folder + name);
            List<List<String>> rows = Files.readAllLines(file).stream()
                    .map(line -> List.of(line.strip().split(" ", -1)))
                    .toList();
            try (LockstepGraph fresh = LockstepGraph.open()) {
                LoadReport report = fresh.load(GraphFiles.of(file).undirected(name.startsWith("un")));
                assertThat(report.vertices())
                        .isEqualTo(
                                rows.stream().flatMap(List::stream).distinct().count());
                assertThat(report.edges())
                        .isEqualTo(
                                rows.stream().mapToLong(row -> row.size() - 1).sum());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "example/example-directed, .e .v .properties, 10, 17",
        "example/example-directed, -input, 10, 17",
        "example/example-undirected, .e .v .properties, 9, 24",
        "example/example-undirected, -input, 9, 24",
        "sssp/dir-input, .v .e, 10, 13",
        "sssp/undir-input, .v .e, 12, 14"
    })
    void loadsGraphalyticsFiles(String stem, String endings, long vertices, long edges) {
        graph.load(GraphFiles.of(Stream.of(endings.split(" ", -1))
                .map(ending -> Requirements.publicData("graphalytics/" + stem + ending))
                .toList()));

        assertSound(vertices, edges);
    }

    private void assertSound(long vertices, long edges) {
        assertThat(graph.check()).isEqualTo(new CheckReport(vertices, edges, List.of()));
    }
}
