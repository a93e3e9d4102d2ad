package org.lockstepgraph.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.jspecify.annotations.Nullable;

/**
 * The definition of a property index. Internal. It is stored as a {@link Setting} whose value is the list of its kind's
 * code, its key's code, {@code unique} and {@code ready}.
 *
 * @param ready false while the index is being built: commits keep it up, but it cannot be read yet
 */
public record Index(ElementKind kind, int key, boolean unique, boolean ready) {
    static List<Index> readAll(Version version) {
        List<Index> indexes = new ArrayList<>();
        for (Object stored : version.settings(Setting.Space.INDEX).values()) {
            List<?> fields = (List<?>) stored;
            indexes.add(new Index(
                    fields.get(0).equals(ElementKind.VERTEX.code) ? ElementKind.VERTEX : ElementKind.EDGE,
                    (Integer) fields.get(1),
                    (Boolean) fields.get(2),
                    (Boolean) fields.get(3)));
        }
        return List.copyOf(indexes);
    }

    Setting setting() {
        return new Setting(Setting.Space.INDEX, kind.code + ":" + key);
    }

    byte[] encode() {
        return Values.PLAIN.encode(List.of(kind.code, key, unique, ready));
    }

    byte[] prefix() {
        return Keys.index(kind, key);
    }

    /** The keys of an element's entries; none for null. */
    List<byte[]> entries(@Nullable ElementRecord element, Values values) {
        List<byte[]> entries = new ArrayList<>(1);
        if (element != null) {
            for (Object value : element.values(key, values)) {
                entries.add(new ByteWriter()
                        .put(prefix())
                        .put(Terms.of(value))
                        .fixed(element.number(), Keys.NUMBER_BYTES)
                        .toArray());
            }
        }
        return entries;
    }

    boolean isAffectedBy(Change change) {
        ElementRecord before = change.before();
        ElementRecord after = change.after();
        return change.element().kind() == kind
                && !Arrays.equals(
                        before == null ? null : before.properties().get(key),
                        after == null ? null : after.properties().get(key));
    }

    boolean holds(ElementRecord element, @Nullable Object value, Values values) {
        return element.values(key, values).stream().anyMatch(held -> Compare.eq.test(held, value));
    }

    IllegalArgumentException duplicate(ElementRecord first, ElementRecord second, @Nullable Object value, Names names) {
        return new IllegalArgumentException("Cannot proceed: " + clash(first, second, value, names) + ".");
    }

    /** Says that two elements have one value. */
    String clash(ElementRecord first, ElementRecord second, @Nullable Object value, Names names) {
        return "the " + kind.noun() + " index on '" + names.name(key) + "' is unique, but " + first.id() + " and "
                + second.id() + " would both have the value " + value;
    }
}
