package org.lockstepgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.GraphFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lockstepgraph.store.StoreException;

class OpeningTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "lockstep.directry, x, lockstep.directory",
        "lockstep.directory, ' ', a path",
        "lockstep.durability, never, 'one of sync, async'",
        "lockstep.workers, 0, from 1 to",
        "lockstep.workers, many, from 1 to",
        "lockstep.accelerate, maybe, 'one of true, false'",
        "lockstep.defaultVertexPropertyCardinality, bag, 'single, list, set'",
        "lockstep.idleReaderTimeout, 10, PT10M",
        "gremlin.tinkergraph.graphLocation, graph.kryo, lockstep.directory",
        "gremlin.tinkergraph.defaultVertexPropertyCardinality, list, lockstep.defaultVertexPropertyCardinality",
        "gremlin.tinkergraph.allowNullPropertyValues, true, lockstep.allowNullPropertyValues"
    })
    void aBadKeyOrValueIsNamed(String key, String value, String advice) {
        assertThatThrownBy(() -> LockstepGraph.open(new MapConfiguration(Map.of(key, value))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(key, advice);
    }

    @Test
    void graphFactoryOpensItAndCloseRollsBack() throws Exception {
        Map<String, Object> configuration = Map.of(
                Graph.GRAPH,
                LockstepGraph.class.getName(),
                "lockstep.directory",
                directory,
                "lockstep.durability",
                "async");
        try (Graph graph = GraphFactory.open(configuration)) {
            graph.addVertex("name", "kept");
            graph.tx().commit();
            graph.addVertex("name", "lost");
        }
        try (LockstepGraph graph = LockstepGraph.open(directory)) {
            assertThat(graph.traversal().V().values("name").toList()).containsExactly("kept");
            assertThat(graph).hasToString("lockstepgraph[vertices:1 edges:0]");
        }
    }

    @Test
    void aDirectoryInUseIsRefused() {
        try (LockstepGraph graph = LockstepGraph.open(directory)) {
            assertThatThrownBy(() -> LockstepGraph.open(directory))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("is open in another process");
            assertThatThrownBy(() -> LockstepGraph.open(directory.resolve("store/..")))
                    .hasMessageContaining("is open in another process");
            graph.addVertex();
            graph.tx().commit();
        }
    }

    @Test
    @Timeout(60)
    void aGraphThatNobodyClosedLetsGoWhenItIsCollected() throws InterruptedException {
        LockstepGraph.open(directory);
        while (true) {
            System.gc();
            try (LockstepGraph graph = LockstepGraph.open(directory)) {
                assertThat(graph.vertices()).isExhausted();
                return;
            } catch (StoreException stillOpen) {
                Thread.sleep(10);
            }
        }
    }

    @Test
    void aDirectoryOfOtherFilesIsLeftAlone() throws IOException {
        Files.writeString(directory.resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> LockstepGraph.open(directory)).hasMessageContaining("holds other files");
        assertThat(directory.toFile().list()).containsExactly("notes.txt");
    }

    @Test
    void aNewerFormatIsRefusedUntouched() throws IOException {
        LockstepGraph.open(directory).close();
        Files.writeString(directory.resolve("LOCKSTEP"), "Lockstep format 2\n");
        Map<Path, Object> before = modificationTimes();
        assertThatThrownBy(() -> LockstepGraph.open(directory)).hasMessageContainingAll("format 2", "newer version");
        assertThat(modificationTimes()).isEqualTo(before);
    }

    @Test
    void aFolderThatIsMerelyCalledStoreIsLeftAlone() throws IOException {
        Files.writeString(
                Files.createDirectories(directory.resolve("store/load")).resolve("notes.txt"), "mine");
        Map<Path, Object> before = modificationTimes();
        assertThatThrownBy(() -> LockstepGraph.open(directory)).hasMessageContaining("no file LOCKSTEP");
        assertThat(modificationTimes()).isEqualTo(before);
    }

    @Test
    void aCreationThatWasCutShortIsCompleted() throws IOException {
        LockstepGraph.open(directory).close();
        Files.move(directory.resolve("LOCKSTEP"), directory.resolve("LOCKSTEP.new"));
        LockstepGraph.open(directory).close();
        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("LOCKSTEP", "store");
    }

    @Test
    void aStoreThatHasLostItsFilesIsNotTakenForANewOne() throws IOException {
        LockstepGraph.open(directory).close();
        Files.delete(directory.resolve("store/CURRENT"));
        assertThatThrownBy(() -> LockstepGraph.open(directory)).isInstanceOf(StoreException.class);
    }

    private Map<Path, Object> modificationTimes() throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.collect(
                    Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
        }
    }
}
