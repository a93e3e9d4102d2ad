package org.lockstepgraph.structure;

import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.PropertyMap;
import org.lockstepgraph.store.StoredProperty;

/** A handle on a vertex property. Its value never changes; its meta-properties are read from the transaction. */
final class LockstepVertexProperty<V> implements VertexProperty<V> {
    private final LockstepVertex vertex;
    private final int key;
    private final StoredProperty stored;

    /** The vertex's properties when the meta-properties were last looked for, and what was found. */
    private @Nullable Lookup last;

    private record Lookup(PropertyMap in, PropertyMap meta) {}

    LockstepVertexProperty(LockstepVertex vertex, int key, StoredProperty stored) {
        this.vertex = vertex;
        this.key = key;
        this.stored = stored;
    }

    /** A property that was just read from these properties of the vertex. */
    LockstepVertexProperty(LockstepVertex vertex, int key, StoredProperty stored, PropertyMap in) {
        this(vertex, key, stored);
        last = new Lookup(in, stored.meta());
    }

    @Override
    public Object id() {
        return stored.id();
    }

    @Override
    public String key() {
        return vertex.session.names.name(key);
    }

    @Override
    @SuppressWarnings("unchecked") // The caller says what it stored.
    public @Nullable V value() {
        return (V) stored.value();
    }

    @Override
    public boolean isPresent() {
        return true;
    }

    @Override
    public Vertex element() {
        return vertex;
    }

    @Override
    public <U> Property<U> property(String metaKey, @Nullable U value) {
        setAll(metaKey, value);
        return encoder().removes(value)
                ? Property.empty()
                : new LockstepProperty<>(this, metaKey, value, this::removeMeta);
    }

    @Override
    public <U> Iterator<Property<U>> properties(String... keys) {
        PropertyMap meta = currentMeta();
        return LockstepProperty.decode(vertex.session, this, meta, vertex.select(meta, keys), this::removeMeta);
    }

    @Override
    public void remove() {
        vertex.updateIfPresent(properties -> {
            List<StoredProperty> siblings = siblings(properties);
            siblings.removeIf(this::isThis);
            return encoder().replace(properties, key, siblings);
        });
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VertexProperty<?> property && property.isPresent() && id().equals(property.id());
    }

    @Override
    public int hashCode() {
        return ElementHelper.hashCode((Element) this);
    }

    @Override
    public String toString() {
        return StringFactory.propertyString(this);
    }

    void setAll(@Nullable Object... keyValues) {
        vertex.update(properties -> {
            if (siblings(properties).stream().noneMatch(this::isThis)) {
                throw new IllegalStateException("VertexProperty with id " + id() + " was removed.");
            }
            return withMeta(properties, meta -> encoder().with(meta, keyValues));
        });
    }

    private void removeMeta(String metaKey) {
        vertex.updateIfPresent(
                properties -> withMeta(properties, meta -> meta.with(vertex.session.names.find(metaKey), null)));
    }

    private PropertyMap withMeta(PropertyMap properties, UnaryOperator<PropertyMap> function) {
        List<StoredProperty> siblings = siblings(properties);
        siblings.replaceAll(
                property -> isThis(property) ? property.withMeta(function.apply(property.meta())) : property);
        return encoder().replace(properties, key, siblings);
    }

    /** Remembered, or else detaching a vertex with a long list would decode the list once for each of its values. */
    private PropertyMap currentMeta() {
        PropertyMap properties = vertex.currentProperties();
        Lookup lookup = last;
        if (lookup == null || !lookup.in.equals(properties)) {
            lookup = new Lookup(
                    properties,
                    siblings(properties).stream()
                            .filter(this::isThis)
                            .findAny()
                            .map(StoredProperty::meta)
                            .orElse(PropertyMap.EMPTY));
            last = lookup;
        }
        return lookup.meta;
    }

    private List<StoredProperty> siblings(PropertyMap properties) {
        return StoredProperty.decode(properties.get(key), vertex.session.values);
    }

    private boolean isThis(StoredProperty property) {
        return property.serial() == stored.serial();
    }

    private PropertyEncoder encoder() {
        return new PropertyEncoder(vertex.session);
    }
}
