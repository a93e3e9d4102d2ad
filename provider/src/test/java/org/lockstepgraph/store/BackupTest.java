package org.lockstepgraph.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.Contents;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.io.GraphSource;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.structure.Session;

class BackupTest {
    @TempDir
    Path folder;

    @Test
    void theCopyOfAGraphInMemoryOpensAndTakesCommits() {
        try (LockstepGraph graph = LockstepGraph.open()) {
            graph.load(GraphSource.of(TinkerFactory.createTheCrew()));
            graph.createIndex("name", Vertex.class);
            graph.variables().set("owner", "crew");
            graph.tx().commit();
            graph.addVertex("uncommitted");
            graph.backup(folder);
            graph.tx().rollback();

            try (LockstepGraph copy = LockstepGraph.open(folder)) {
                assertThat(Contents.of(copy)).isEqualTo(Contents.of(graph));
                assertThat(copy.getIndexedKeys(Vertex.class)).containsExactly("name");
                assertThat(copy.variables().get("owner")).contains("crew");
                copy.addVertex("name", "new");
                copy.tx().commit();
                assertThat(copy.check().problems()).isEmpty();
            }
        }
    }

    @Test
    void aCopyMadeUnderWritesHoldsWholeCommits() {
        var stop = new AtomicBoolean();
        try (LockstepGraph graph = LockstepGraph.open(folder.resolve("live"))) {
            Runnable addPair = () -> {
                graph.addVertex().addEdge("pair", graph.addVertex());
                graph.tx().commit();
            };
            addPair.run();
            var writer = CompletableFuture.runAsync(() -> {
                while (!stop.get()) {
                    addPair.run();
                }
            });
            try {
                for (int i = 0; i < 3; i++) {
                    graph.backup(folder.resolve("copy" + i));
                    assertThat(graph.check().problems()).isEmpty();
                }
            } finally {
                stop.set(true);
                writer.join();
            }
        }
        for (int i = 0; i < 3; i++) {
            try (LockstepGraph copy = LockstepGraph.open(folder.resolve("copy" + i))) {
                CheckReport report = copy.check();
                assertThat(report.problems()).isEmpty();
                assertThat(report.vertices()).isPositive().isEqualTo(2 * report.edges());
            }
        }
    }

    @Test
    void isNotPutWhereTheStoreWouldClearItAway(@TempDir Path own) {
        try (LockstepGraph stored = LockstepGraph.open(own)) {
            assertThatThrownBy(() -> stored.backup(own.resolve("store/load"))).hasMessageContaining("own files");
        }
    }

    @Test
    void overwritesNothingAndLeavesNoHalfCopy() throws IOException {
        try (LockstepGraph graph = LockstepGraph.open();
                Job job = graph.host().pool().start("test")) {
            job.cancel();
            assertThatThrownBy(() -> Backup.write(Session.of(graph).store(), folder, job))
                    .isInstanceOf(CancellationException.class);
            assertThat(folder).isEmptyDirectory();

            Path file = Files.writeString(folder.resolve("notes"), "mine");
            assertThatThrownBy(() -> graph.backup(folder)).hasMessageContaining("Name a new or an empty directory");
            assertThatThrownBy(() -> graph.backup(file)).hasMessageContaining("Name a new or an empty directory");
            assertThat(file).hasContent("mine");
        }
    }
}
