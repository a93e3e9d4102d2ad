package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.IdMap;

/** What a transaction has written and not committed, with the means to find it again quickly. Not thread-safe. */
final class Pending {
    private final Values values;
    private final Elements vertices = new Elements();
    private final Elements edges = new Elements();

    /** The edges that were added, some perhaps removed since, by {@link #end}. */
    private final Long2ObjectMap<LongList> incident = new Long2ObjectOpenHashMap<>(4);

    /** The entries of written values, for each index that has been read. */
    private final Map<Index, NavigableSet<byte[]>> entries = new HashMap<>();

    /** The vertices to which only computed values were written. */
    final LongSet computedOnly = new LongOpenHashSet(4);

    /** A null value stands for a removal. */
    final Map<Setting, byte @Nullable []> settings = new HashMap<>();

    /** What a reader has made of these writes, if one follows them. */
    @Nullable
    Object follower;

    private static final class Elements {
        final Long2ObjectMap<Change> changes = new Long2ObjectLinkedOpenHashMap<>(4);

        /** The changes that the follower has not taken yet. */
        Long2ObjectMap<Change> recent = new Long2ObjectOpenHashMap<>(0);

        final Map<Object, Long> bySuppliedId = new HashMap<>();
    }

    Pending(Values values) {
        this.values = values;
    }

    @Nullable
    Change get(ElementKind kind, long number) {
        return of(kind).changes.get(number);
    }

    Collection<Change> all(ElementKind kind) {
        return of(kind).changes.values();
    }

    /** Records one step from what the transaction saw to what it sees now. */
    void apply(Change step) {
        ElementRecord element = step.element();
        Elements elements = of(element.kind());
        combine(elements.changes, step);
        if (follower != null) {
            combine(elements.recent, step);
        }
        if (step.before() == null) {
            enter(element);
        }
        entries.forEach((index, keys) -> {
            if (index.isAffectedBy(step)) {
                index.entries(step.before(), values).forEach(keys::remove);
                keys.addAll(index.entries(step.after(), values));
            }
        });
    }

    /** The element that was added with this id, and is still there. */
    @Nullable
    ElementRecord findAdded(ElementKind kind, Object canonicalId) {
        Elements elements = of(kind);
        Long supplied = elements.bySuppliedId.get(canonicalId);
        ElementRecord found = supplied == null ? null : added(kind, supplied);
        if (found == null && canonicalId instanceof Long number) {
            found = added(kind, number);
            return found != null && found.suppliedId() == null ? found : null;
        }
        return found;
    }

    LongList added(ElementKind kind, IntPredicate label) {
        LongList numbers = new LongArrayList();
        for (Change change : all(kind)) {
            if (change.before() == null && label.test(change.element().label())) {
                numbers.add(change.element().number());
            }
        }
        return numbers;
    }

    LongList addedEdges(int side, long vertex, IntPredicate label) {
        LongList numbers = new LongArrayList();
        incident.getOrDefault(end(side, vertex), LongList.of()).forEach(number -> {
            ElementRecord edge = added(ElementKind.EDGE, number);
            if (edge != null && label.test(edge.label())) {
                numbers.add(number);
            }
        });
        return numbers;
    }

    /** The elements to which a value was written whose entry is in one of the ranges. */
    LongList written(Index index, List<Range> ranges) {
        NavigableSet<byte[]> keys = entries.computeIfAbsent(index, this::collectEntries);
        LongSet numbers = new LongLinkedOpenHashSet();
        ranges.forEach(
                range -> keys.subSet(range.from(), range.to()).forEach(key -> numbers.add(Keys.lastNumberOf(key))));
        return new LongArrayList(numbers);
    }

    /** An immutable copy, without the changes that were undone. */
    Changes changes() {
        return new Changes(effective(ElementKind.VERTEX), effective(ElementKind.EDGE));
    }

    int size() {
        return vertices.changes.size() + edges.changes.size();
    }

    int recentSize() {
        return vertices.recent.size() + edges.recent.size();
    }

    Changes takeRecent() {
        if (vertices.recent.isEmpty() && edges.recent.isEmpty()) {
            return Changes.NONE;
        }
        var taken = new Changes(List.copyOf(vertices.recent.values()), List.copyOf(edges.recent.values()));
        vertices.recent = new Long2ObjectOpenHashMap<>(0);
        edges.recent = new Long2ObjectOpenHashMap<>(0);
        return taken;
    }

    private static void combine(Long2ObjectMap<Change> changes, Change step) {
        long number = step.element().number();
        Change earlier = changes.get(number);
        ElementRecord original = earlier == null ? step.before() : earlier.before();
        if (original == null && step.after() == null) {
            changes.remove(number);
        } else {
            changes.put(number, earlier == null ? step : new Change(original, step.after()));
        }
    }

    private List<Change> effective(ElementKind kind) {
        return all(kind).stream()
                .filter(change -> {
                    ElementRecord before = change.before();
                    ElementRecord after = change.after();
                    return before == null
                            || after == null
                            || !before.properties().equals(after.properties());
                })
                .toList();
    }

    private @Nullable ElementRecord added(ElementKind kind, long number) {
        Change change = get(kind, number);
        return change == null || change.before() != null ? null : change.after();
    }

    private void enter(ElementRecord added) {
        if (added.suppliedId() != null) {
            of(added.kind()).bySuppliedId.put(IdMap.canonical(added.id()), added.number());
        }
        if (added instanceof EdgeRecord edge) {
            incident.computeIfAbsent(end(Keys.OUT, edge.out()), vertex -> new LongArrayList(2))
                    .add(edge.number());
            incident.computeIfAbsent(end(Keys.IN, edge.in()), vertex -> new LongArrayList(2))
                    .add(edge.number());
        }
    }

    private NavigableSet<byte[]> collectEntries(Index index) {
        NavigableSet<byte[]> keys = new TreeSet<>(Arrays::compareUnsigned);
        all(index.kind()).stream()
                .filter(index::isAffectedBy)
                .forEach(change -> keys.addAll(index.entries(change.after(), values)));
        return keys;
    }

    private static long end(int side, long vertex) {
        return 2 * vertex + (side - Keys.OUT);
    }

    private Elements of(ElementKind kind) {
        return kind == ElementKind.VERTEX ? vertices : edges;
    }
}
