package org.lockstepgraph.computer.bsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.bsp.ComputeColumn.Listed;
import org.lockstepgraph.computer.element.SnapshotVertex;
import org.lockstepgraph.computer.element.SnapshotVertexProperty;

/**
 * The vertex that a program executes on. It writes compute keys, and shows no more of a neighbour than its id. As
 * TinkerPop has it, a compute key is read by name and left out of {@code properties()}.
 */
@SuppressWarnings("ReferenceEquality") // Equal values in a list are distinct properties.
final class StarVertex extends SnapshotVertex {
    private final StarGraph star;

    StarVertex(StarGraph star, int index) {
        super(star.elements(), index);
        this.star = star;
    }

    @Override
    protected Vertex endpoint(int vertex) {
        return vertex == index() ? this : star.adjacent(vertex);
    }

    @Override
    protected boolean lists(String key) {
        return star.column(key) == null;
    }

    @Override
    public <V> VertexProperty<V> property(@Nullable String key) {
        ComputeColumn column = star.column(key);
        if (column == null) {
            return super.property(key);
        }
        Object cell = column.cells[index()];
        if (cell != null && !(cell instanceof Listed)) {
            return new ComputedProperty<>(this, column, 0, cell);
        } else if (cell == null && !column.shadows) {
            return VertexProperty.empty();
        }
        List<ComputedProperty<?>> properties = read(column);
        if (properties.size() > 1) {
            throw Vertex.Exceptions.multiplePropertiesExistForProvidedKey(key);
        }
        return properties.isEmpty() ? VertexProperty.empty() : typed(properties.get(0));
    }

    @Override
    public <V> VertexProperty<V> property(String key, @Nullable V value, Object... keyValues) {
        return property(VertexProperty.Cardinality.single, key, value, keyValues);
    }

    @Override
    public <V> VertexProperty<V> property(
            VertexProperty.Cardinality cardinality, String key, @Nullable V value, Object... keyValues) {
        ComputeColumn column = star.column(key);
        if (column == null) {
            throw GraphComputer.Exceptions.providedKeyIsNotAnElementComputeKey(key);
        }
        boolean single = cardinality == VertexProperty.Cardinality.single;
        if (single && value != null && keyValues.length == 0) {
            column.cells[index()] = value;
            return new ComputedProperty<>(this, column, 0, value);
        }
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        List<ComputedProperty<?>> properties = listed(column);
        if (single) {
            properties.clear();
        }
        if (value == null && !graph().features().vertex().supportsNullPropertyValues()) {
            return VertexProperty.empty();
        }
        ComputedProperty<?> property = cardinality == VertexProperty.Cardinality.set ? find(properties, value) : null;
        if (property == null) {
            property = new ComputedProperty<>(this, column, properties.size(), value);
            properties.add(property);
        }
        ElementHelper.attachProperties(property, keyValues);
        return typed(property);
    }

    /** The object that the column keeps for a property that was read from it, so that it can be changed. */
    ComputedProperty<?> keep(ComputeColumn column, ComputedProperty<?> property) {
        return among(listed(column), property);
    }

    void remove(ComputeColumn column, ComputedProperty<?> property) {
        if (column.cells[index()] == property.value()
                && !column.shadows
                && !(column.cells[index()] instanceof Listed)) {
            column.cells[index()] = null;
        } else {
            List<ComputedProperty<?>> properties = listed(column);
            ComputedProperty<?> kept = among(properties, property);
            properties.removeIf(candidate -> candidate == kept);
        }
    }

    /** The vertex's properties under the key, in a form that the column keeps from now on. */
    private List<ComputedProperty<?>> listed(ComputeColumn column) {
        List<ComputedProperty<?>> properties = read(column);
        column.cells[index()] = new Listed(properties);
        return properties;
    }

    private List<ComputedProperty<?>> read(ComputeColumn column) {
        Object cell = column.cells[index()];
        if (cell instanceof Listed listed) {
            return listed.properties();
        }
        List<ComputedProperty<?>> properties = new ArrayList<>(1);
        if (cell != null) {
            properties.add(new ComputedProperty<>(this, column, 0, cell));
        } else if (column.shadows) {
            List<VertexProperty<Object>> stored = new ArrayList<>(1);
            addStored(column.key, stored);
            for (VertexProperty<Object> property : stored) {
                var copy = new ComputedProperty<>(this, column, properties.size(), property.value());
                copy.copyMeta(((SnapshotVertexProperty<Object>) property).meta());
                properties.add(copy);
            }
        }
        return properties;
    }

    /** The property itself if it is in the list, else one with its value, else again itself. */
    private static ComputedProperty<?> among(List<ComputedProperty<?>> properties, ComputedProperty<?> property) {
        return properties.stream().anyMatch(candidate -> candidate == property)
                ? property
                : Objects.requireNonNullElse(find(properties, property.value()), property);
    }

    private static @Nullable ComputedProperty<?> find(List<ComputedProperty<?>> properties, @Nullable Object value) {
        return properties.stream()
                .filter(candidate -> Objects.equals(candidate.value(), value))
                .findFirst()
                .orElse(null);
    }

    @SuppressWarnings("unchecked") // The caller names the type, as everywhere in TinkerPop.
    private static <V> VertexProperty<V> typed(VertexProperty<?> property) {
        return (VertexProperty<V>) property;
    }
}
