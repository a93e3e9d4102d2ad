package org.lockstepgraph.io.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.io.graphml.GraphMLReader;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONReader;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.Contents;

class GraphExportTest {
    @TempDir
    Path folder;

    @Test
    void tinkerPopReadsTheGraphSon() throws IOException {
        Path file = folder.resolve("crew.json.gz");
        ExportReport report = GraphExport.of(
                        TinkerFactory.createTheCrew(), ExportFormat.of(file).orElseThrow())
                .write(file);
        Graph read = TinkerFactory.createTheCrew();
        read.traversal().V().drop().iterate();
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            GraphSONReader.build().create().readGraph(in, read);
        }
        assertThat(Contents.of(read)).isEqualTo(Contents.of(TinkerFactory.createTheCrew()));
        assertThat(report.losses()).containsExactly("The graph's variables are left out.");
    }

    @Test
    void tinkerPopReadsTheGraphMl() throws IOException {
        Graph modern = TinkerFactory.createModern();
        modern.vertices(1).next().property("name", "<a>\r\n\"&\"");
        Path file = folder.resolve("modern.graphml");
        assertThat(GraphExport.of(modern, ExportFormat.GRAPHML).write(file))
                .hasToString("Wrote 6 vertices and 6 edges to " + file + " as graphml.");
        Graph read = TinkerGraph.open();
        try (InputStream in = Files.newInputStream(file)) {
            GraphMLReader.build().create().readGraph(in, read);
        }
        assertThat(read.traversal().V("1").values("name", "age").toList()).containsOnly("<a>\r\n\"&\"", 29);
        assertThat(read.traversal().V("1").outE("knows").values("weight").toList())
                .containsOnly(0.5, 1.0);
    }

    @Test
    void saysWhatAFormatCannotHold() throws IOException {
        Graph graph = TinkerGraph.open();
        graph.addVertex(T.id, "7", "tag", "\u0001", "tag", "b", "key", new UUID(1, 2))
                .property("name", "", "since", 1);
        assertThat(export(graph, ExportFormat.GRAPHML).losses())
                .containsExactlyInAnyOrder(
                        "Vertex ids that are strings of digits load as numbers, unless --string-ids is given.",
                        "'name': meta-properties are left out.",
                        "'tag': of a vertex's several values, only the first is written.",
                        "'key': values of the type UUID are written as text.",
                        "Characters that XML forbids, such as control characters, are written as U+FFFD.");
        assertThat(export(graph, ExportFormat.CSV).losses()).contains("'name': empty strings are left out.");
        assertThat(export(graph, ExportFormat.NUMPY).losses()).hasSize(3);
        assertThat(export(graph, ExportFormat.GRAPHSON).losses()).isEmpty();
    }

    @Test
    void csvForPeopleHoldsNoFormula() throws IOException {
        Graph graph = TinkerGraph.open();
        graph.addVertex(T.id, "@ada", T.label, "+l", "=k", "=1+1", "n", -5);
        assertThat(export(graph, ExportFormat.CSV).path().resolve("vertices.csv"))
                .hasContent("~id,~label,'=k:string,n:int,~guarded\n'@ada,'+l,'=1+1,-5,");
        assertThat(export(graph, ExportFormat.NEPTUNE_CSV).path().resolve("vertices.csv"))
                .hasContent("~id,~label,=k:string,n:int\n@ada,+l,=1+1,-5");
    }

    @Test
    void aFailedExportLeavesThingsAsTheyWere() throws IOException {
        Graph twins = TinkerGraph.open();
        twins.addVertex(T.id, 7L);
        twins.addVertex(T.id, "7");
        Path file = Files.writeString(folder.resolve("kept"), "mine");

        assertThatThrownBy(() -> export(twins, ExportFormat.CSV)).hasMessageContaining("only GraphSON tells apart");
        assertThatThrownBy(() -> GraphExport.of(twins, ExportFormat.GRAPHML)
                        .overwrite(true)
                        .write(file))
                .hasMessageContaining("only GraphSON tells apart");
        assertThatThrownBy(() -> GraphExport.of(twins, ExportFormat.GRAPHSON).write(file))
                .hasMessageContaining("--overwrite");
        assertThatThrownBy(() -> GraphExport.of(twins, ExportFormat.NUMPY)
                        .overwrite(true)
                        .write(folder))
                .hasMessageContaining("no part of such an export");
        assertThat(folder.toFile().list()).containsExactly("kept");
        assertThat(file).hasContent("mine");
    }

    @Test
    void overwritingLeavesNothingOfTheEarlierExport() throws IOException {
        Path arrays = export(TinkerFactory.createModern(), ExportFormat.NUMPY).path();
        assertThat(arrays.resolve("vertex.age.npy")).exists();
        GraphExport.of(TinkerGraph.open(), ExportFormat.NUMPY).overwrite(true).write(arrays);
        assertThat(arrays.toFile().list()).contains("indptr.npy").doesNotContain("vertex.age.npy");
    }

    private ExportReport export(Graph graph, ExportFormat format) throws IOException {
        return GraphExport.of(graph, format).write(folder.resolve(format.toString()));
    }
}
