package org.lockstepgraph.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

/** Who holds versions, and who hears of them. */
@Timeout(60)
class VersionsTest {
    private Store store = new Store(new Store.Config(null, true, Values.PLAIN, Duration.ofMillis(1), 1 << 20));

    @AfterEach
    void close() {
        store.close();
    }

    private void commitAVertex() {
        var transaction = new StoreTransaction(store);
        transaction.addVertex(null, store.names().intern("v"), PropertyMap.EMPTY);
        transaction.commit();
    }

    private void commitUntilHeld(int versions) {
        do {
            commitAVertex();
        } while (store.database.heldMoments() > versions);
    }

    @Test
    void anIdleReaderLosesItsVersionAndIsToldOnce() {
        var reader = new StoreTransaction(store);
        commitUntilHeld(1);
        assertThat(reader.isOpen()).isTrue();
        assertThatThrownBy(reader::version)
                .isInstanceOf(ConflictException.class)
                .hasMessageContaining("idleReaderTimeout");
        assertThat(reader.isOpen()).isFalse();
    }

    @Test
    void anIdleWriterKeepsItsChanges() {
        var writer = new StoreTransaction(store);
        writer.addVertex("late", store.names().intern("v"), PropertyMap.EMPTY);
        commitAVertex();
        var reader = new StoreTransaction(store);
        commitUntilHeld(2);
        reader.rollback();
        writer.commit();
        assertThat(store.pin().find(ElementKind.VERTEX, "late")).isNotNull();
    }

    @Test
    void aWriterThatWasDroppedLosesItsVersion() {
        new StoreTransaction(store).addVertex("lost", store.names().intern("v"), PropertyMap.EMPTY);
        System.gc();
        commitUntilHeld(1);
        assertThat(store.pin().find(ElementKind.VERTEX, "lost")).isNull();
    }

    @Test
    void aReleasedOrClosedVersionThrows() {
        Version released = store.pin();
        released.release();
        commitAVertex();
        assertThatThrownBy(() -> released.count(ElementKind.VERTEX)).hasMessageContaining("released");

        Version held = store.pin();
        store.close();
        assertThatThrownBy(() -> held.count(ElementKind.VERTEX)).hasMessageContaining("closed");
        held.release();
    }

    @Test
    void listenersHearOfEachVersionInOrderAndCannotFailIt() {
        List<Long> heard = new ArrayList<>();
        store.close();
        // The usual store of this test expires a transaction that is held up for a millisecond.
        store = new Store(new Store.Config(null, true, Values.PLAIN, Duration.ofHours(1), 1 << 20));
        store.listen((version, changes) -> {
                    throw new OutOfMemoryError("simulated");
                })
                .release();
        store.listen((version, changes) -> heard.add(
                        version.count(ElementKind.VERTEX) * changes.vertices().size()))
                .release();
        IntStream.range(0, 200).parallel().forEach(i -> commitAVertex());
        assertThat(heard).isEqualTo(LongStream.rangeClosed(1, 200).boxed().toList());
    }

    @Test
    void aLoadThatLandsButMakesNoVersionIsReportedAsInDoubt() {
        try (var pool = new WorkerPool(1);
                Job job = pool.start("load")) {
            assertThatThrownBy(() -> store.commits.exclusively(job, head -> {
                        store.commits.ingest(bookkeeping -> store.close());
                        return head;
                    }))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("whole or not at all");
        }
    }

    @Test
    void anIndexThatACrashLeftUnfinishedIsDropped(@TempDir Path directory) {
        try (var crashed = new Store(new Store.Config(directory))) {
            var index = new Index(ElementKind.VERTEX, crashed.names().intern("k"), true, false);
            crashed.commits.commit((head, batch) -> {
                batch.put(index.setting(), index.encode());
                return Changes.NONE;
            });
            assertThat(crashed.indexes().list()).containsExactly(index);
        }
        try (var reopened = new Store(new Store.Config(directory))) {
            assertThat(reopened.indexes().list()).isEmpty();
        }
    }
}
