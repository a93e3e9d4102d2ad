package org.lockstepgraph.computer.element;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.Several;

/** A read-only handle on one of a vertex's values under a key. Its id and meta-properties are loaded on need. */
public class SnapshotVertexProperty<V> implements VertexProperty<V> {
    private final SnapshotVertex vertex;
    private final String key;
    private final int position;
    private final @Nullable Object value;

    protected SnapshotVertexProperty(SnapshotVertex vertex, String key, int position, @Nullable Object value) {
        this.vertex = vertex;
        this.key = key;
        this.position = position;
        this.value = value;
    }

    /** The id in the snapshot; a computed value has none. */
    protected @Nullable Object storedId() {
        return read(ColumnName.vertexPropertyIds(key));
    }

    /** The meta-properties. */
    public Map<?, ?> meta() {
        return read(ColumnName.vertexMeta(key)) instanceof Map<?, ?> meta ? meta : Map.of();
    }

    @Override
    public final Object id() {
        Object stored = storedId();
        return stored != null ? stored : key + "#" + position + "@" + vertex.id();
    }

    @Override
    public final SnapshotVertex element() {
        return vertex;
    }

    @Override
    public final String key() {
        return key;
    }

    @Override
    @SuppressWarnings("unchecked") // The caller names the type, as everywhere in TinkerPop.
    public final @Nullable V value() {
        return (V) value;
    }

    @Override
    public final boolean isPresent() {
        return true;
    }

    @Override
    public final <U> Iterator<Property<U>> properties(String... keys) {
        List<Property<U>> found = new ArrayList<>();
        meta().forEach((name, content) -> {
            if (ElementHelper.keyExists((String) name, keys)) {
                found.add(new PlainProperty<>(this, (String) name, content));
            }
        });
        return found.iterator();
    }

    @Override
    public <U> Property<U> property(String metaKey, U metaValue) {
        throw Element.Exceptions.propertyAdditionNotSupported();
    }

    @Override
    public void remove() {
        throw Property.Exceptions.propertyRemovalNotSupported();
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return ElementHelper.areEqual(this, other);
    }

    @Override
    public final int hashCode() {
        return id().hashCode();
    }

    @Override
    public final String toString() {
        return StringFactory.propertyString(this);
    }

    private @Nullable Object read(ColumnName name) {
        return Several.get(vertex.snapshot().column(name).get(vertex.index()), position);
    }
}
