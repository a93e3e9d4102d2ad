package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.tinkerpop.gremlin.util.GremlinValueComparator;
import org.jspecify.annotations.Nullable;

/** Turns changes to the latest version into the writes of one property index, and holds them to its uniqueness. */
final class IndexWriter {
    private final Index index;
    private final Version head;
    private final Names names;

    IndexWriter(Index index, Version head, Names names) {
        this.index = index;
        this.head = head;
        this.names = names;
    }

    /** Adds the writes of changes that were made to {@code base} to the batch, or refuses a duplicate. */
    void write(List<Change> changes, Version base, Batch batch) {
        List<Change> affecting = changes.stream().filter(index::isAffectedBy).toList();
        if (index.unique()) {
            checkUnique(affecting, base);
        }
        for (Change change : affecting) {
            index.entries(change.before(), head.values()).forEach(entry -> batch.put(entry, null));
            index.entries(change.after(), head.values()).forEach(entry -> batch.put(entry, new byte[0]));
        }
    }

    private void checkUnique(List<Change> changes, Version base) {
        var changed = new LongOpenHashSet();
        changes.forEach(change -> changed.add(change.element().number()));
        Map<@Nullable Object, ElementRecord> claims = new TreeMap<>(GremlinValueComparator.ORDERABILITY);
        for (Change change : changes) {
            ElementRecord element = change.after();
            if (element == null) {
                continue;
            }
            for (Object value : element.values(index.key(), head.values())) {
                ElementRecord rival = claims.put(value, element);
                if (rival != null && rival.number() != element.number() && index.holds(rival, value, head.values())) {
                    throw index.duplicate(rival, element, value, names);
                }
                ElementRecord holder = holder(value, changed);
                if (holder != null) {
                    // A duplicate that the writer could see would come back at every retry, so it is no conflict.
                    ElementRecord seen = base.reread(holder);
                    throw seen != null && index.holds(seen, value, head.values())
                            ? index.duplicate(holder, element, value, names)
                            : new ConflictException(index.clash(holder, element, value, names));
                }
            }
        }
    }

    /** An element that has the value and keeps it. */
    @Nullable
    ElementRecord holder(@Nullable Object value, LongSet changed) {
        Range range = Terms.equalTo(value).under(index.prefix());
        List<ElementRecord> holders = new ArrayList<>(1);
        head.scan(range.from(), range.to(), (entry, nothing) -> {
            long number = Keys.lastNumberOf(entry);
            ElementRecord element = changed.contains(number) ? null : head.element(index.kind(), number);
            if (element != null && index.holds(element, value, head.values())) {
                holders.add(element);
            }
            return holders.isEmpty();
        });
        return holders.isEmpty() ? null : holders.get(0);
    }
}
