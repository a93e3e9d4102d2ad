package org.lockstepgraph.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.apache.commons.configuration2.MapConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.structure.Session;

/** What the store relies on RocksDB to do, and what it must do itself because RocksDB does not. */
class RocksDbAssumptionsTest {
    @TempDir
    Path folder;

    @Test
    void aLoadMakesTheUnsyncedCommitsBeforeItDurable() {
        var settings = Map.of("lockstep.directory", folder.toString(), "lockstep.durability", "async");
        try (LockstepGraph graph = LockstepGraph.open(new MapConfiguration(settings))) {
            // A commit that shares no table with the load but that of the state.
            graph.variables().set("owner", "Ada");
            graph.tx().commit();
            Database database = Session.of(graph).store().database;
            assertThat(unflushedEntries(database)).isPositive();
            graph.load(sink -> sink.addVertex(1, "vertex"));
            assertThat(unflushedEntries(database)).isZero();
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void everyNewFolderOnTheWayToAGraphOrABackupIsSynced() throws IOException {
        Path root = folder.toRealPath();
        Path events = root.resolve("events.jfr");
        try (var recording = new Recording()) {
            recording.enable("jdk.FileForce").withoutThreshold().withoutStackTrace();
            recording.start();
            try (LockstepGraph graph = LockstepGraph.open(root.resolve("a/b/graph"))) {
                graph.backup(root.resolve("c/d/copy"));
            }
            recording.dump(events);
        }
        List<Path> synced = RecordingFile.readAllEvents(events).stream()
                .filter(event -> event.hasField("path") && event.getString("path") != null)
                .sorted(Comparator.comparing(RecordedEvent::getStartTime))
                .map(event -> Path.of(event.getString("path")))
                .filter(path -> path.startsWith(root))
                .toList();
        // A folder of its own is synced for the draft, which a backup lacks, for the store, and for the marker.
        assertThat(synced)
                .map(path -> root.relativize(path).toString())
                .containsExactly(
                        "a/b/graph", "a/b/graph", "a/b/graph", "a/b", "a", "", "c/d/copy", "c/d/copy", "c/d", "c", "");
    }

    @Test
    void aFileThatCannotBeBegunLeavesNoHandleOpen() throws IOException {
        try (var database = new Database(folder);
                var staging = new Staging(database, folder)) {
            Files.delete(staging.folder());
            assertThatThrownBy(() -> staging.writer().put(Keys.vertex(0), new byte[0]))
                    .isInstanceOf(StoreException.class);
            assertThat(database.adoptedHandles()).isZero();
        }
    }

    private static long unflushedEntries(Database database) {
        return database.call(rocks -> rocks.getLongProperty("rocksdb.num-entries-active-mem-table")
                + rocks.getLongProperty("rocksdb.num-entries-imm-mem-tables"));
    }
}
