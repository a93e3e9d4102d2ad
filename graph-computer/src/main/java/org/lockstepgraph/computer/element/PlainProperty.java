package org.lockstepgraph.computer.element;

import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A read-only property of an edge or of a vertex property. */
record PlainProperty<V>(
        Element element, String key, @Nullable Object content) implements Property<V> {
    @Override
    @SuppressWarnings("unchecked") // The caller names the type, as everywhere in TinkerPop.
    public @Nullable V value() {
        return (V) content;
    }

    @Override
    public boolean isPresent() {
        return true;
    }

    @Override
    public void remove() {
        throw Property.Exceptions.propertyRemovalNotSupported();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return ElementHelper.areEqual(this, other);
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
