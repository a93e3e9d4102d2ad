package org.lockstepgraph.computer.element;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.Several;

/** Turns one vertex's properties into the cells of a snapshot's columns. */
public final class PropertyCells {
    private PropertyCells() {}

    /** Gives each cell, with its column, to the sink. */
    public static void of(
            Iterable<? extends VertexProperty<?>> properties,
            boolean withIds,
            BiConsumer<ColumnName, @Nullable Object> sink) {
        Map<String, List<VertexProperty<?>>> byKey = new LinkedHashMap<>();
        for (VertexProperty<?> property : properties) {
            byKey.computeIfAbsent(property.key(), unused -> new ArrayList<>()).add(property);
        }
        byKey.forEach((key, ofKey) -> {
            sink.accept(ColumnName.vertexValues(key), cell(ofKey, VertexProperty::value));
            if (withIds) {
                sink.accept(ColumnName.vertexPropertyIds(key), cell(ofKey, VertexProperty::id));
            }
            if (ofKey.stream().anyMatch(property -> property.properties().hasNext())) {
                sink.accept(ColumnName.vertexMeta(key), cell(ofKey, PropertyCells::meta));
            }
        });
    }

    private static @Nullable Object cell(
            List<VertexProperty<?>> properties, Function<VertexProperty<?>, @Nullable Object> part) {
        List<@Nullable Object> parts = new ArrayList<>(properties.size());
        properties.forEach(property -> parts.add(part.apply(property)));
        return Several.cell(parts);
    }

    private static Map<String, @Nullable Object> meta(VertexProperty<?> property) {
        Map<String, @Nullable Object> meta = new LinkedHashMap<>();
        property.properties().forEachRemaining(entry -> meta.put(entry.key(), entry.value()));
        return meta;
    }
}
