package org.lockstepgraph.structure;

import java.util.Iterator;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.EdgeRecord;
import org.lockstepgraph.store.PropertyMap;

/** A handle on an edge. */
final class LockstepEdge extends LockstepElement implements Edge {
    private final LockstepVertex out;
    private final LockstepVertex in;

    LockstepEdge(Session session, EdgeRecord record, LockstepVertex out, LockstepVertex in) {
        super(session, record);
        this.out = out;
        this.in = in;
    }

    @Override
    public Vertex outVertex() {
        return out;
    }

    @Override
    public Vertex inVertex() {
        return in;
    }

    @Override
    public Iterator<Vertex> vertices(Direction direction) {
        return switch (direction) {
            case OUT -> IteratorUtils.of(out);
            case IN -> IteratorUtils.of(in);
            case BOTH -> IteratorUtils.of(out, in);
        };
    }

    @Override
    public <V> Property<V> property(String key, @Nullable V value) {
        var encoder = new PropertyEncoder(session);
        update(properties -> encoder.with(properties, key, value));
        return encoder.removes(value)
                ? Property.empty()
                : new LockstepProperty<>(this, key, value, this::removeProperty);
    }

    @Override
    public <V> Iterator<Property<V>> properties(String... keys) {
        PropertyMap properties = currentProperties();
        return LockstepProperty.decode(session, this, properties, select(properties, keys), this::removeProperty);
    }

    @Override
    public String toString() {
        return StringFactory.edgeString(this);
    }

    private void removeProperty(String key) {
        updateIfPresent(properties -> properties.with(session.names.find(key), null));
    }
}
