package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.util.GremlinValueComparator;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.BulkEntries.EdgeNumber;

/**
 * Enters a load's elements in the graph's property indexes. An entry of a unique index carries its value through the
 * sort, which brings equal values together, so that finding two of them takes no memory.
 */
final class BulkIndexes {
    private record Claim(@Nullable Object value, long number) {}

    private final Version head;
    private final Names names;
    private final BulkEntries entries;
    private final List<Index> indexes;

    /** The values under the term of {@link #lastKey}; a term loses detail, so they may differ. */
    private final Map<@Nullable Object, Claim> claims = new TreeMap<>(GremlinValueComparator.ORDERABILITY);

    private byte[] lastKey = new byte[Keys.NUMBER_BYTES];

    BulkIndexes(Version head, Names names, BulkEntries entries) {
        this.head = head;
        this.names = names;
        this.entries = entries;
        this.indexes = head.indexes();
    }

    /** Refuses an element with a value that a stored one has under a unique index. */
    void checkAgainstStored(ElementRecord element) {
        for (Index index : indexes) {
            if (index.unique() && index.kind() == element.kind()) {
                for (Object value : element.values(index.key(), head.values())) {
                    if (new IndexWriter(index, head, names).holder(value, LongSet.of()) != null) {
                        throw clash(index, value);
                    }
                }
            }
        }
    }

    void add(ElementRecord element) {
        for (Index index : indexes) {
            if (index.kind() == element.kind()) {
                List<byte[]> keys = index.entries(element, head.values());
                List<@Nullable Object> values = index.unique() ? element.values(index.key(), head.values()) : null;
                for (int i = 0; i < keys.size(); i++) {
                    entries.add(
                            keys.get(i),
                            values == null ? new byte[0] : head.values().encode(values.get(i)),
                            index.kind() == ElementKind.EDGE ? EdgeNumber.ENDS_KEY : EdgeNumber.NONE);
                }
            }
        }
    }

    /** Takes the index entries in their order, and writes each key once. */
    void write(byte[] key, byte[] carried, Staging.Writer writer) {
        if (!Arrays.equals(key, 0, key.length - Keys.NUMBER_BYTES, lastKey, 0, lastKey.length - Keys.NUMBER_BYTES)) {
            claims.clear();
        }
        if (carried.length > 0) {
            var claim = new Claim(head.values().decode(carried), Keys.lastNumberOf(key));
            Claim rival = claims.put(claim.value, claim);
            if (rival != null && rival.number != claim.number && Compare.eq.test(rival.value, claim.value)) {
                throw clash(indexOf(key), claim.value);
            }
        }
        if (!Arrays.equals(key, lastKey)) {
            writer.put(key, new byte[0]);
        }
        lastKey = key;
    }

    private Index indexOf(byte[] key) {
        return indexes.stream()
                .filter(index -> Arrays.mismatch(index.prefix(), key) == index.prefix().length)
                .findAny()
                .orElseThrow();
    }

    private IllegalArgumentException clash(Index index, @Nullable Object value) {
        return new IllegalArgumentException("The " + index.kind().noun() + " index on '" + names.name(index.key())
                + "' is unique, but the load would put the value " + value + " in it twice.");
    }
}
