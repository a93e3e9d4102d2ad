package org.lockstepgraph.computer.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Column;

/** A read-only handle on one edge of a snapshot. */
public final class SnapshotEdge implements Edge {
    /** The end from which the edge was reached; it decides how much of the other end may be read. */
    private final SnapshotVertex origin;

    private final int index;
    private final int source;
    private final int target;

    SnapshotEdge(SnapshotVertex origin, int index, int source, int target) {
        this.origin = origin;
        this.index = index;
        this.source = source;
        this.target = target;
    }

    public int index() {
        return index;
    }

    public int source() {
        return source;
    }

    public int target() {
        return target;
    }

    @Override
    public Object id() {
        return origin.snapshot().edgeIds().id(index);
    }

    @Override
    public String label() {
        return origin.snapshot().edgeLabels().name(index);
    }

    @Override
    public Graph graph() {
        return origin.graph();
    }

    @Override
    public Vertex outVertex() {
        return origin.endpoint(source);
    }

    @Override
    public Vertex inVertex() {
        return origin.endpoint(target);
    }

    @Override
    public Iterator<Vertex> vertices(Direction direction) {
        return switch (direction) {
            case OUT -> IteratorUtils.of(outVertex());
            case IN -> IteratorUtils.of(inVertex());
            case BOTH -> IteratorUtils.of(outVertex(), inVertex());
        };
    }

    @Override
    public <V> Property<V> property(@Nullable String key) {
        if (key == null) {
            return Property.empty();
        }
        Column column = origin.snapshot().edgeColumn(key);
        return column.has(index) ? new PlainProperty<>(this, key, column.get(index)) : Property.empty();
    }

    @Override
    public <V> Iterator<Property<V>> properties(String... keys) {
        List<Property<V>> found = new ArrayList<>();
        for (String key : keys.length == 0 ? origin.snapshot().edgeKeys() : new LinkedHashSet<>(Arrays.asList(keys))) {
            Property<V> property = property(key);
            if (property.isPresent()) {
                found.add(property);
            }
        }
        return found.iterator();
    }

    @Override
    public <V> Property<V> property(String key, V value) {
        throw Element.Exceptions.propertyAdditionNotSupported();
    }

    @Override
    public void remove() {
        throw Edge.Exceptions.edgeRemovalNotSupported();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return ElementHelper.areEqual(this, other);
    }

    @Override
    public int hashCode() {
        return id().hashCode();
    }

    @Override
    public String toString() {
        return StringFactory.edgeString(this);
    }
}
