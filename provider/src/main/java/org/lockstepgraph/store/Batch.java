package org.lockstepgraph.store;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteBatch;

/** Writes that are applied together. */
final class Batch implements AutoCloseable {
    private final WriteBatch writes = new WriteBatch();
    private final Set<Setting.Space> spaces = EnumSet.noneOf(Setting.Space.class);

    /** Sets a key, or deletes it if the value is null. */
    void put(byte[] key, byte @Nullable [] value) {
        try {
            if (value == null) {
                writes.delete(key);
            } else {
                writes.put(key, value);
            }
        } catch (RocksDBException e) {
            throw refusal(e);
        }
    }

    /** Sets a key to eight bytes, or deletes it if they are all zero. */
    void put(byte[] key, long value) {
        put(
                key,
                value == 0
                        ? null
                        : new ByteWriter(Long.BYTES).fixed(value, Long.BYTES).toArray());
    }

    void put(Setting setting, byte @Nullable [] value) {
        spaces.add(setting.space());
        put(Keys.setting(setting), value);
    }

    /** The spaces in which a setting has been put. */
    Set<Setting.Space> spaces() {
        return spaces;
    }

    void deletePrefix(byte[] prefix) {
        try {
            writes.deleteRange(prefix, Keys.end(prefix));
        } catch (RocksDBException e) {
            throw refusal(e);
        }
    }

    void applyTo(Database database) {
        database.write(writes);
    }

    @Override
    public void close() {
        writes.close();
    }

    private static StoreException refusal(RocksDBException e) {
        return new StoreException("The transaction cannot be stored (" + e.getMessage() + ").", e);
    }
}
