package org.lockstepgraph.structure;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.PropertyMap;

/** A property of an edge or of a vertex property, with the value that it had when it was read. */
final class LockstepProperty<V> implements Property<V> {
    private final Element element;
    private final String key;
    private final @Nullable Object value;
    private final Consumer<String> remover;

    LockstepProperty(Element element, String key, @Nullable Object value, Consumer<String> remover) {
        this.element = element;
        this.key = key;
        this.value = value;
        this.remover = remover;
    }

    static <V> Iterator<Property<V>> decode(
            Session session, Element element, PropertyMap properties, int[] keys, Consumer<String> remover) {
        List<Property<V>> found = new ArrayList<>(keys.length);
        for (int key : keys) {
            byte[] body = properties.get(key);
            if (body != null) {
                found.add(
                        new LockstepProperty<>(element, session.names.name(key), session.values.decode(body), remover));
            }
        }
        return found.iterator();
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    @SuppressWarnings("unchecked") // The caller says what it stored.
    public @Nullable V value() {
        return (V) value;
    }

    @Override
    public boolean isPresent() {
        return true;
    }

    @Override
    public Element element() {
        return element;
    }

    @Override
    public void remove() {
        remover.accept(key);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Property<?> property
                && property.isPresent()
                && key.equals(property.key())
                && Objects.equals(value, property.value());
    }

    @Override
    public int hashCode() {
        return ElementHelper.hashCode(this);
    }

    @Override
    public String toString() {
        return StringFactory.propertyString(this);
    }
}
