package org.lockstepgraph.io.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** TinkerPop's elements as a load takes them, with properties as keys and values in turn. Internal. */
public final class Elements {
    /** Makes what stands for a vertex property with its id and its meta-properties. */
    public interface Detail {
        Object of(@Nullable Object id, @Nullable Object value, Map<String, @Nullable Object> meta);
    }

    private Elements() {}

    public static @Nullable Object[] keyValues(Vertex vertex, Detail detail) {
        List<Object> keyValues = new ArrayList<>();
        vertex.properties().forEachRemaining(property -> {
            Map<String, @Nullable Object> meta = new LinkedHashMap<>();
            property.properties().forEachRemaining(each -> meta.put(each.key(), each.value()));
            keyValues.add(property.key());
            keyValues.add(detail.of(property.id(), property.value(), meta));
        });
        return keyValues.toArray();
    }

    public static @Nullable Object[] keyValues(Edge edge) {
        List<@Nullable Object> keyValues = new ArrayList<>();
        edge.properties().forEachRemaining(property -> {
            keyValues.add(property.key());
            keyValues.add(property.value());
        });
        return keyValues.toArray();
    }

    /** An id from a format that gives ids their types. */
    static Object id(@Nullable Object id) {
        if (id instanceof Number || id instanceof String || id instanceof UUID) {
            return id;
        }
        throw new IllegalArgumentException("An id must be a number, a string or a UUID, but one is "
                + (id == null ? "missing." : "a " + id.getClass().getSimpleName() + "."));
    }
}
