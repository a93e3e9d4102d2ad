package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.lockstepgraph.parallel.Job;

/** Holds the labels, ids, index entries and counts that are stored for vertices, or for edges, against their records. */
final class ElementCheck {
    private final ElementKind kind;
    private final Store store;
    private final Version version;
    private final Consumer<String> problems;
    private final Ledger labels;
    private final Ledger ids;
    private final Ledger indexed;
    private final Int2LongOpenHashMap counts = new Int2LongOpenHashMap();

    ElementCheck(ElementKind kind, Store store, Version version, Consumer<String> problems) {
        this.kind = kind;
        this.store = store;
        this.version = version;
        this.problems = problems;
        labels = new Ledger(kind, "label entry");
        ids = new Ledger(kind, "id entry");
        indexed = new Ledger(kind, "index entry");
    }

    void expect(ElementRecord element) {
        long number = element.number();
        counts.addTo(element.label(), 1);
        labels.expected.add(number, element.label());
        if (number >= store.sequences().limit(kind)) {
            problems.accept("The " + kind.noun() + " " + element.id() + " has a number that would be given again.");
        }
        if (element.suppliedId() != null) {
            ids.expected.add(number, Ledger.hash(Keys.id(kind, element.id(), store.values())));
        }
        for (Index index : version.indexes()) {
            if (index.kind() == kind && index.ready()) {
                index.entries(element, store.values()).stream()
                        .mapToLong(Ledger::hash)
                        .distinct()
                        .forEach(entry -> indexed.expected.add(number, entry));
            }
        }
    }

    void readEntries(Job job) {
        byte[] prefix = Keys.of(Keys.LABEL, kind);
        version.sweep(prefix, Keys.end(prefix), (key, value) -> {
            long label = new ByteReader(key, prefix.length, key.length).fixed(Keys.CODE_BYTES);
            for (long rest = new ByteReader(value).fixed(Long.BYTES); rest != 0; rest &= rest - 1) {
                labels.found.add(Keys.lastNumberOf(key) * Keys.GROUP + Long.numberOfTrailingZeros(rest), label);
            }
        });
        version.sweep(Keys.of(Keys.ID, kind), Keys.end(Keys.of(Keys.ID, kind)), (key, value) -> {
            job.checkCancelled();
            ids.found.add(new ByteReader(value).varint(), Ledger.hash(key));
        });
        List<byte[]> unfinished = version.indexes().stream()
                .filter(index -> !index.ready())
                .map(Index::prefix)
                .toList();
        version.sweep(Keys.of(Keys.INDEX, kind), Keys.end(Keys.of(Keys.INDEX, kind)), (key, value) -> {
            job.checkCancelled();
            if (unfinished.stream().noneMatch(index -> Arrays.mismatch(index, key) == index.length)) {
                indexed.found.add(Keys.lastNumberOf(key), Ledger.hash(key));
            }
        });
    }

    long count() {
        return counts.values().longStream().sum();
    }

    void compare() {
        List.of(labels, ids, indexed).forEach(ledger -> ledger.compare(problems));
        Int2LongMap stored = version.counts(kind);
        var all = new IntAVLTreeSet(stored.keySet());
        all.addAll(counts.keySet());
        for (int label : all.toIntArray()) {
            if (label >= store.names().size()) {
                problems.accept("The " + kind.noun() + " label with the code " + label + " has no name.");
            } else if (stored.get(label) != counts.get(label)) {
                problems.accept("The count of the " + kind.noun() + " label '"
                        + store.names().name(label) + "' is " + stored.get(label) + ", but " + counts.get(label)
                        + " are stored.");
            }
        }
    }
}
