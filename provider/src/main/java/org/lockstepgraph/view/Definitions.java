package org.lockstepgraph.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.Setting;
import org.lockstepgraph.store.Store;
import org.lockstepgraph.store.StoreTransaction;
import org.lockstepgraph.store.Version;

/**
 * Keeps definitions in the store, each by a commit of its own. Part of the stored format: a view is a {@link Setting}
 * of the space {@code VIEW}, under its name, whose value is a list of
 *
 * <pre>
 * vertexLabels, edgeLabels       lists of strings, ascending
 * properties, edgeProperties     the same, or null
 * updateMode                     "OFF", "SYNCHRONOUS" or "ASYNCHRONOUS"
 * compactionThreshold            an int
 * </pre>
 */
final class Definitions {
    private Definitions() {}

    static List<ViewDefinition> read(Version version) {
        return version.settings(Setting.Space.VIEW).entrySet().stream()
                .map(setting -> decode(setting.getKey(), (List<?>) setting.getValue()))
                .toList();
    }

    /** Null removes the definition. */
    static void write(Store store, String name, @Nullable ViewDefinition definition) {
        var transaction = new StoreTransaction(store);
        try {
            transaction.set(new Setting(Setting.Space.VIEW, name), definition == null ? null : encode(definition));
            transaction.commit();
        } finally {
            transaction.rollback();
        }
    }

    /** The fields that say what a view holds. */
    static List<@Nullable Object> contents(ViewDefinition view) {
        return Arrays.<@Nullable Object>asList(
                view.vertexLabels(), view.edgeLabels(), view.properties(), view.edgeProperties());
    }

    private static List<@Nullable Object> encode(ViewDefinition view) {
        List<@Nullable Object> fields = new ArrayList<>(contents(view));
        fields.add(view.updateMode().name());
        fields.add(view.compactionThreshold());
        return fields;
    }

    private static ViewDefinition decode(String name, List<?> fields) {
        return new ViewDefinition(
                name,
                strings(fields.get(0)),
                strings(fields.get(1)),
                fields.get(2) == null ? null : strings(fields.get(2)),
                fields.get(3) == null ? null : strings(fields.get(3)),
                UpdateMode.valueOf((String) fields.get(4)),
                (Integer) fields.get(5));
    }

    static List<String> strings(@Nullable Object list) {
        return ((List<?>) Objects.requireNonNull(list))
                .stream().map(String.class::cast).toList();
    }
}
