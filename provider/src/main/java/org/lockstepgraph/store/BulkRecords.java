package org.lockstepgraph.store;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.GraphSink.Detailed;

/**
 * Encodes the properties that a load is given as keys and values in turn.
 *
 * @param nulls whether null is a value; if not, it stands for no property
 */
record BulkRecords(Store store, boolean nulls) {
    PropertyMap ofVertex(@Nullable Object[] keyValues) {
        PropertyMap properties = PropertyMap.EMPTY;
        for (int i = 0; i < keyValues.length; i += 2) {
            Detailed given = Detailed.of(keyValues[i + 1]);
            if (given.value() == null && !nulls) {
                continue;
            }
            PropertyMap meta = PropertyMap.EMPTY;
            for (Map.Entry<String, @Nullable Object> each : given.meta().entrySet()) {
                meta = with(meta, each.getKey(), each.getValue());
            }
            if (given.id() != null) {
                store.sequences().suppliedForProperty(given.id());
            }
            var property = new StoredProperty(store.sequences().takeSerials(1), given.id(), given.value(), meta);
            int key = code(keyValues[i]);
            properties =
                    properties.with(key, StoredProperty.append(properties.get(key), List.of(property), store.values()));
        }
        return properties;
    }

    PropertyMap ofEdge(@Nullable Object[] keyValues) {
        PropertyMap properties = PropertyMap.EMPTY;
        for (int i = 0; i < keyValues.length; i += 2) {
            properties = with(properties, keyValues[i], keyValues[i + 1]);
        }
        return properties;
    }

    private PropertyMap with(PropertyMap properties, @Nullable Object key, @Nullable Object value) {
        return value == null && !nulls
                ? properties
                : properties.with(code(key), store.values().encode(value));
    }

    private int code(@Nullable Object key) {
        return store.names().intern((String) Objects.requireNonNull(key));
    }
}
