package org.lockstepgraph.structure;

import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.PropertyMap;
import org.lockstepgraph.store.Sequences;
import org.lockstepgraph.store.StoredProperty;

/** Checks the keys and values that users give, and encodes them. */
final class PropertyEncoder {
    private final Session session;

    PropertyEncoder(Session session) {
        this.session = session;
    }

    /** Whether setting this value removes the property instead. */
    boolean removes(@Nullable Object value) {
        return value == null && !session.options.allowNullPropertyValues();
    }

    int key(@Nullable Object key, @Nullable Object value) {
        ElementHelper.validateProperty((String) key, value);
        return session.names.intern((String) Objects.requireNonNull(key));
    }

    /** Sets properties of an edge or of a vertex property. Tokens among the keys are passed over. */
    PropertyMap with(PropertyMap properties, @Nullable Object... keyValues) {
        PropertyMap result = properties;
        for (int i = 0; i < keyValues.length; i += 2) {
            if (!isToken(keyValues[i])) {
                Object value = keyValues[i + 1];
                result = result.with(key(keyValues[i], value), removes(value) ? null : session.values.encode(value));
            }
        }
        return result;
    }

    /** The properties of a new vertex, for which a repeated key makes a list. */
    PropertyMap ofVertex(@Nullable Object[] keyValues) {
        PropertyMap result = PropertyMap.EMPTY;
        for (int i = 0; i < keyValues.length; i += 2) {
            if (!isToken(keyValues[i])) {
                Object value = keyValues[i + 1];
                int key = key(keyValues[i], value);
                result = removes(value) ? result.with(key, null) : append(result, key, vertexProperty(value));
            }
        }
        return result;
    }

    /** A new vertex property, with the id and the meta-properties among these keys and values. */
    StoredProperty vertexProperty(@Nullable Object value, @Nullable Object... keyValues) {
        Object id = Ids.supplied(keyValues, VertexProperty.Exceptions::userSuppliedIdsOfThisTypeNotSupported);
        Sequences sequences = session.store.sequences();
        if (id != null) {
            sequences.suppliedForProperty(id);
        }
        return new StoredProperty(sequences.takeSerials(1), id, value, with(PropertyMap.EMPTY, keyValues));
    }

    PropertyMap append(PropertyMap properties, int key, StoredProperty added) {
        return properties.with(key, StoredProperty.append(properties.get(key), List.of(added), session.values));
    }

    PropertyMap replace(PropertyMap properties, int key, List<StoredProperty> all) {
        return properties.with(key, StoredProperty.append(null, all, session.values));
    }

    private static boolean isToken(@Nullable Object key) {
        if (key == T.key || key == T.value) {
            throw new IllegalArgumentException("T." + key + " cannot be the key of a property.");
        }
        return key instanceof T;
    }
}
