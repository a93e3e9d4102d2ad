package org.lockstepgraph.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lockstepgraph.view.Fixtures.open;
import static org.lockstepgraph.view.Fixtures.rows;
import static org.lockstepgraph.view.Fixtures.snapshot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.Contents;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.view.ViewInfo.Status;

/** Saving and reopening. A view that is listed as ready when the graph has just opened has not been scanned. */
@Timeout(120)
class ViewFilesTest {
    private static final ViewDefinition VIEW =
            ViewDefinition.named("../any name").withProperties("p", "q", "text", "int", "flag");

    @TempDir
    Path root;

    private Path directory;
    private List<String> contents;

    @BeforeEach
    void save() {
        directory = root.resolve("graph");
        try (LockstepGraph graph = open(directory)) {
            new RandomChanges(new Random(3)).apply(graph, 150);
            graph.tx().commit();
            graph.views().create(VIEW);
            contents = Contents.of(graph, VIEW.selection());
        }
    }

    private static List<Path> files(Path directory) throws IOException {
        try (Stream<Path> all = Files.walk(directory.resolve("views"))) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private static Path topology(Path directory) throws IOException {
        return files(directory).stream()
                .filter(file -> file.endsWith("topology"))
                .findAny()
                .orElseThrow();
    }

    private static List<String> change(Path directory, int seed) {
        try (LockstepGraph graph = open(directory)) {
            new RandomChanges(new Random(seed)).apply(graph, 20);
            graph.tx().commit();
            return Contents.of(graph, VIEW.selection());
        }
    }

    private void expect(Status status, List<String> expected) {
        try (LockstepGraph graph = open(directory)) {
            assertThat(graph.views().list()).extracting(ViewInfo::definition).containsExactly(VIEW);
            if (status != null) {
                assertThat(graph.views().get(VIEW.name()).status()).isEqualTo(status);
            }
            assertThat(Contents.of(snapshot(graph, VIEW.name()))).isEqualTo(expected);
        }
    }

    @Test
    void reopensWithoutAScan() {
        try (LockstepGraph graph = open(directory)) {
            List<String> jobs = new ArrayList<>();
            graph.views().registry.beforeFinishing = () -> graph.host()
                    .pool()
                    .jobs()
                    .forEach(job -> jobs.add(job.progress().stage()));
            snapshot(graph, VIEW.name());
            assertThat(jobs).containsExactly("opening the saved view");
        }
        expect(Status.READY, contents);
    }

    @Test
    void followsCommitsThatComeBeforeItsFirstUse() {
        expect(Status.READY, change(directory, 1));
    }

    @Test
    void outlivesCommitsThatChangeNoElement() {
        try (LockstepGraph graph = open(directory)) {
            graph.views().release(VIEW.name());
            graph.createIndex("p", Vertex.class);
            graph.variables().set("k", 1);
            graph.tx().commit();
        }
        expect(Status.READY, contents);
    }

    @Test
    void aMissingFileIsRebuilt() throws IOException {
        for (Path file : files(directory)) {
            Files.delete(file);
            expect(file.endsWith("topology") ? Status.NOT_BUILT : Status.READY, contents);
            assertThat(file).exists();
        }
    }

    @Test
    void aDamagedFileIsRebuilt() throws IOException {
        var random = new Random(1);
        for (Path file : files(directory)) {
            byte[] sound = Files.readAllBytes(file);
            byte[] flipped = sound.clone();
            flipped[random.nextInt(sound.length)] ^= 4;
            for (byte[] damaged :
                    List.of(flipped, Arrays.copyOf(sound, sound.length - 1), new byte[0], new byte[500])) {
                Files.write(file, damaged);
                expect(null, contents);
                assertThat(Files.readAllBytes(file)).isEqualTo(sound);
            }
        }
    }

    @Test
    void anOutdatedFileIsRebuilt() throws IOException {
        byte[] old = Files.readAllBytes(topology(directory));
        List<String> changed = change(directory, 1);
        Files.write(topology(directory), old);
        expect(Status.NOT_BUILT, changed);
    }

    @Test
    void theFileOfACopyThatReachedTheSameVersionIsRebuilt() throws IOException {
        Path copy = root.resolve("copy");
        try (LockstepGraph graph = open(directory)) {
            assertThat(graph.check().problems()).isEmpty();
            graph.backup(copy);
        }
        List<String> changed = change(directory, 1);
        List<String> otherwise = change(copy, 2);
        try (LockstepGraph graph = open(copy)) {
            assertThat(Contents.of(snapshot(graph, VIEW.name())))
                    .isEqualTo(otherwise)
                    .isNotEqualTo(changed);
        }
        Files.copy(topology(copy), topology(directory), StandardCopyOption.REPLACE_EXISTING);
        expect(Status.NOT_BUILT, changed);
    }

    @Test
    void aFolderThatCannotBeWrittenFailsNothing() throws IOException {
        Files.move(directory.resolve("views"), root.resolve("moved"));
        Files.writeString(directory.resolve("views"), "in the way");
        expect(Status.NOT_BUILT, change(directory, 1));
    }

    @Test
    void aDroppedViewLeavesNothing() throws IOException {
        try (LockstepGraph graph = open(directory)) {
            graph.views().drop(VIEW.name());
            snapshot(graph, Views.AUTOMATIC);
        }
        assertThat(files(directory)).isEmpty();
        try (LockstepGraph graph = open(directory)) {
            assertThat(graph.views().list()).isEmpty();
        }
    }

    @Test
    void aLargeAutomaticViewIsSavedInManyBlocks() throws IOException {
        Path large = root.resolve("large");
        var random = new Random(1);
        List<Object> expected;
        try (LockstepGraph graph = open(large)) {
            graph.load(sink -> {
                IntStream.range(0, 20_000).forEach(id -> sink.addVertex("v" + id, "l" + id % 3));
                IntStream.range(0, 90_000)
                        .forEach(i -> sink.addEdge("v" + random.nextInt(20_000), "v" + i % 20_000, "e" + i % 2));
            });
            expected = rows(snapshot(graph, Views.AUTOMATIC));
        }
        assertThat(files(large)).hasSize(2);
        for (int round = 0; round < 2; round++) {
            try (LockstepGraph graph = open(large)) {
                assertThat(rows(snapshot(graph, Views.AUTOMATIC))).isEqualTo(expected);
            }
            Files.write(topology(large), Arrays.copyOf(Files.readAllBytes(topology(large)), 300_000));
        }
    }
}
