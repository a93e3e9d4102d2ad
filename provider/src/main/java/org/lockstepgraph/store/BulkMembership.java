package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.Map;
import org.lockstepgraph.store.BulkEntries.EdgeNumber;

/** Enters a load's vertices, or its edges, under their ids and labels, and counts them. Their numbers must ascend. */
final class BulkMembership {
    private final ElementKind kind;
    private final Store store;
    private final Version head;
    private final BulkEntries entries;
    private final Int2LongOpenHashMap counts = new Int2LongOpenHashMap();
    private final Int2LongOpenHashMap bitsByLabel = new Int2LongOpenHashMap();
    private long group;

    /** Stored vertices may share the first group. Edges begin a group of their own. */
    private boolean mayBeShared;

    BulkMembership(ElementKind kind, Store store, Version head, BulkEntries entries) {
        this.kind = kind;
        this.store = store;
        this.head = head;
        this.entries = entries;
        this.mayBeShared = kind == ElementKind.VERTEX;
    }

    void add(ElementRecord element) {
        if (element.number() / Keys.GROUP != group) {
            finishGroup();
            group = element.number() / Keys.GROUP;
        }
        bitsByLabel.addTo(element.label(), 1L << element.number());
        Object id = element.suppliedId();
        if (id != null) {
            store.sequences().supplied(kind, id);
            entries.add(
                    Keys.id(kind, id, store.values()),
                    BulkEntries.number(element.number()),
                    kind == ElementKind.EDGE ? EdgeNumber.IS_VALUE : EdgeNumber.NONE);
        }
    }

    /** To be called once more after the last element. */
    void finishGroup() {
        for (Int2LongMap.Entry label : bitsByLabel.int2LongEntrySet()) {
            byte[] key = Keys.labelGroup(kind, label.getIntKey(), group * Keys.GROUP);
            byte[] stored = mayBeShared ? head.get(key) : null;
            long bits = label.getLongValue() | (stored == null ? 0 : new ByteReader(stored).fixed(Long.BYTES));
            entries.add(
                    key,
                    BulkEntries.word(bits),
                    kind == ElementKind.EDGE ? EdgeNumber.GROUP_ENDS_KEY : EdgeNumber.NONE);
            counts.addTo(label.getIntKey(), Long.bitCount(label.getLongValue()));
        }
        mayBeShared &= bitsByLabel.isEmpty();
        bitsByLabel.clear();
    }

    void putCounts(Map<byte[], byte[]> into) {
        for (Int2LongMap.Entry added : counts.int2LongEntrySet()) {
            int label = added.getIntKey();
            into.put(Keys.count(kind, label), BulkEntries.word(head.count(kind, label) + added.getLongValue()));
        }
    }
}
