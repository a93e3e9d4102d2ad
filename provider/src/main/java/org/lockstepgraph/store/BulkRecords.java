package org.lockstepgraph.store;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.GraphSink.Detailed;

/** Encodes the properties that a load is given as keys and values in turn. */
final class BulkRecords {
    private final Store store;
    private final boolean nulls;
    private final PropertyMap.Builder builder = new PropertyMap.Builder();

    /** {@code nulls} says whether null is a value, or stands for no property. */
    BulkRecords(Store store, boolean nulls) {
        this.store = store;
        this.nulls = nulls;
    }

    /** Refuses an id by which its element could not be found again. Null asks for a generated one. */
    static void checkId(@Nullable Object id) {
        if (id != null && !Values.isId(id)) {
            throw new IllegalArgumentException(
                    "The id " + id + " is a " + id.getClass().getName() + ". Use a number, a string or a UUID.");
        }
    }

    PropertyMap ofVertex(@Nullable Object[] keyValues) {
        PropertyMap properties = PropertyMap.EMPTY;
        for (int i = 0; i < keyValues.length; i += 2) {
            Detailed given = Detailed.of(keyValues[i + 1]);
            if (given.value() != null || nulls) {
                int key = code(keyValues[i]);
                properties = properties.with(
                        key, StoredProperty.append(properties.get(key), List.of(property(given)), store.values()));
            }
        }
        return properties;
    }

    PropertyMap ofEdge(@Nullable Object[] keyValues) {
        builder.begin();
        for (int i = 0; i < keyValues.length; i += 2) {
            add(keyValues[i], keyValues[i + 1]);
        }
        return builder.build();
    }

    private StoredProperty property(Detailed given) {
        checkId(given.id());
        if (given.id() != null) {
            store.sequences().suppliedForProperty(given.id());
        }
        builder.begin();
        given.meta().forEach(this::add);
        return new StoredProperty(store.sequences().takeSerials(1), given.id(), given.value(), builder.build());
    }

    private void add(@Nullable Object key, @Nullable Object value) {
        if (value != null || nulls) {
            builder.add(code(key), value, store.values());
        }
    }

    private int code(@Nullable Object key) {
        return store.names().intern((String) Objects.requireNonNull(key));
    }
}
