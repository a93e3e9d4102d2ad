package org.lockstepgraph.computer.bsp;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.element.SnapshotVertexProperty;

/** A value under a compute key, which the program may remove or give meta-properties. */
final class ComputedProperty<V> extends SnapshotVertexProperty<V> {
    private final StarVertex vertex;
    private final ComputeColumn column;
    private @Nullable Map<Object, @Nullable Object> meta;

    ComputedProperty(StarVertex vertex, ComputeColumn column, int position, @Nullable Object value) {
        super(vertex, column.key, position, value);
        this.vertex = vertex;
        this.column = column;
    }

    void copyMeta(Map<?, ?> from) {
        meta = from.isEmpty() ? null : new LinkedHashMap<>(from);
    }

    @Override
    protected @Nullable Object storedId() {
        return null;
    }

    @Override
    public Map<?, ?> meta() {
        return meta == null ? Map.of() : meta;
    }

    @Override
    public <U> Property<U> property(String metaKey, U metaValue) {
        ElementHelper.validateProperty(metaKey, metaValue);
        ComputedProperty<?> kept = vertex.keep(column, this);
        if (kept.meta == null) {
            kept.meta = new LinkedHashMap<>();
        }
        meta = kept.meta;
        kept.meta.put(metaKey, metaValue);
        return property(metaKey);
    }

    @Override
    public void remove() {
        vertex.remove(column, this);
    }
}
