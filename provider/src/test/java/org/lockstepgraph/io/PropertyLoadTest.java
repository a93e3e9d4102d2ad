package org.lockstepgraph.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.io.export.ExportFormat;
import org.lockstepgraph.io.export.GraphExport;

class PropertyLoadTest {
    private final LockstepGraph graph = LockstepGraph.open();

    @TempDir
    Path folder;

    @BeforeEach
    void export() throws IOException {
        graph.load(GraphSource.of(TinkerFactory.createModern()));
        GraphExport.of(graph, ExportFormat.NUMPY).write(folder);
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,value\n1,0.5\n2,\n3,2\n",
                "3 2\n1 0.5\n",
                "\uFEFFScore;ID\r\n0,5;1\r\n2;3\r\n",
                ",id,other,x\n0,1,a,0.5\n1,3,b,2\n",
                "# savetxt\n5e-01\nnan\n2.0e+00\nnan\nnan\nnan\n"
            })
    void readsValuesFromText(String text) throws IOException {
        graph.loadProperty("x", GraphFiles.of(Files.writeString(folder.resolve("x.csv"), text)));
        assertThat(values("x")).isEqualTo(Map.of(1, 0.5, 3, 2.0));
    }

    @Test
    void anArrayFindsItsVerticesByIdAfterTheGraphHasChanged() {
        Map<Object, Object> languages = values("lang");
        graph.vertices(1).next().remove();
        var names = GraphFiles.of(folder.resolve("vertex.name.npy"));

        assertThatThrownBy(() -> graph.loadProperty("x", names)).hasMessageContaining("no vertex with the id '1'");
        assertThat(values("x")).isEmpty();
        assertThat(graph.loadProperty("x", names.skipBadRows(true)).badRows()).hasSize(1);
        assertThat(values("x")).isEqualTo(values("name"));
        assertThat(graph.loadProperty("y", GraphFiles.of(folder.resolve("vertex.lang.npy"))))
                .hasToString("Set 'y' (String) on 2 vertices; 4 rows have no value.");
        assertThat(values("y")).isEqualTo(languages);
    }

    @Test
    void refusesWhatDoesNotLineUp() throws IOException {
        Path twice = Files.writeString(folder.resolve("twice"), "id,x\n1,5\n1,6\n");
        assertThatThrownBy(() -> graph.loadProperty("x", GraphFiles.of(twice)))
                .hasMessageContaining("line 3, column 1: The vertex '1' has a value already.");
        var longer = GraphFiles.of(folder.resolve("indptr.npy"));
        assertThatThrownBy(() -> graph.loadProperty("x", longer)).hasMessageContaining("It has 7 values, but");
        assertThatThrownBy(() -> graph.loadProperty("x", longer.ids(folder.resolve("none"))))
                .hasMessageContaining("--ids");
        assertThatThrownBy(() -> graph.load(longer)).hasMessageContaining("give --property KEY");
    }

    @Test
    void mutatedArraysLoadOrFailClearly() throws IOException {
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 400; round++) {
            byte[] bytes = Files.readAllBytes(folder.resolve(round % 2 == 0 ? "vertex.name.npy" : "vertex.age.npy"));
            bytes[random.nextInt(bytes.length)] = (byte) (round % 3 == 0 ? '9' : random.nextInt());
            Path file = Files.write(folder.resolve("m"), Arrays.copyOf(bytes, bytes.length - round % 5 / 4));
            try {
                graph.loadProperty("x", GraphFiles.of(file));
            } catch (LoadException e) {
                assertThat(e.getMessage()).startsWith(folder.toString()).hasLineCount(1);
                refused++;
            }
        }
        assertThat(refused).isBetween(80, 399);
    }

    private Map<Object, Object> values(String key) {
        return graph.traversal()
                .V()
                .has(key)
                .toStream()
                .collect(Collectors.toMap(vertex -> vertex.id(), vertex -> vertex.value(key)));
    }
}
