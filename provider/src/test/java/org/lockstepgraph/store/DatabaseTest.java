package org.lockstepgraph.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseTest {
    /** Or it would begin a new log with the old one unsynced. Small keys cost the most beside their bytes. */
    @ParameterizedTest
    @CsvSource({"0, 10000", "10000, 50"})
    void rocksDbNeverFindsAMemtableFull(int valueBytes, int keysABatch, @TempDir Path directory) {
        try (var database = new Database(directory)) {
            long full = database.call(rocks -> database.options().writeBufferSize());
            long key = 0;
            for (long before = 0, size = 0; size >= before; ) {
                try (var batch = new Batch()) {
                    for (int i = 0; i < keysABatch; i++) {
                        batch.put(Keys.vertex(key++), new byte[valueBytes]);
                    }
                    batch.applyTo(database);
                }
                before = size;
                size = database.call(rocks -> rocks.getLongProperty("rocksdb.cur-size-active-mem-table"));
                assertThat(size).isLessThan(full - full / 10);
            }
        }
    }
}
