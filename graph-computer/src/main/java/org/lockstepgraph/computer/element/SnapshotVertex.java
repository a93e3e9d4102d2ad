package org.lockstepgraph.computer.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.Several;
import org.lockstepgraph.snapshot.Snapshot;

/** A read-only handle on one vertex of a snapshot. */
public class SnapshotVertex implements Vertex {
    private final Elements elements;
    private final int index;

    protected SnapshotVertex(Elements elements, int index) {
        this.elements = elements;
        this.index = index;
    }

    public final int index() {
        return index;
    }

    public final Elements elements() {
        return elements;
    }

    final Snapshot snapshot() {
        return elements.snapshot();
    }

    /** What this vertex hands out for the vertex at an end of one of its edges. */
    protected Vertex endpoint(int vertex) {
        return vertex == index ? this : elements.vertex(vertex);
    }

    /** Whether {@link #properties} lists the key. */
    protected boolean lists(String key) {
        return true;
    }

    @Override
    public final Object id() {
        return snapshot().vertexIds().id(index);
    }

    @Override
    public final String label() {
        return snapshot().vertexLabels().name(index);
    }

    @Override
    public final Graph graph() {
        return elements.graph();
    }

    @Override
    public final Iterator<Edge> edges(Direction direction, String... labels) {
        return new IncidentIterator<>(this, direction, labels) {
            @Override
            Edge current(int neighbour, boolean outgoing) {
                return outgoing
                        ? new SnapshotEdge(SnapshotVertex.this, edge(), index, neighbour)
                        : new SnapshotEdge(SnapshotVertex.this, edge(), neighbour, index);
            }
        };
    }

    @Override
    public final Iterator<Vertex> vertices(Direction direction, String... labels) {
        return new IncidentIterator<>(this, direction, labels) {
            @Override
            Vertex current(int neighbour, boolean outgoing) {
                return endpoint(neighbour);
            }
        };
    }

    @Override
    public final <V> Iterator<VertexProperty<V>> properties(String... keys) {
        Collection<String> wanted =
                switch (keys.length) {
                    case 0 -> snapshot().vertexKeys();
                    case 1 -> Arrays.asList(keys);
                    default -> new LinkedHashSet<>(Arrays.asList(keys));
                };
        List<VertexProperty<V>> found = new ArrayList<>(wanted.size());
        for (String key : wanted) {
            if (key != null && lists(key)) {
                addStored(key, found);
            }
        }
        return found.iterator();
    }

    @Override
    public <V> VertexProperty<V> property(@Nullable String key) {
        if (key == null) {
            return VertexProperty.empty();
        }
        Column column = snapshot().vertexColumn(key);
        if (!column.has(index)) {
            return VertexProperty.empty();
        }
        Object cell = column.get(index);
        if (cell instanceof Several) {
            throw Vertex.Exceptions.multiplePropertiesExistForProvidedKey(key);
        }
        return new SnapshotVertexProperty<>(this, key, 0, cell);
    }

    /** Adds the snapshot's properties of this vertex under the key. */
    protected final <V> void addStored(String key, List<VertexProperty<V>> found) {
        Column column = snapshot().vertexColumn(key);
        if (column.has(index)) {
            Object cell = column.get(index);
            for (int position = 0; position < Several.count(cell); position++) {
                found.add(new SnapshotVertexProperty<>(this, key, position, Several.get(cell, position)));
            }
        }
    }

    @Override
    public <V> VertexProperty<V> property(
            VertexProperty.Cardinality cardinality, String key, V value, Object... keyValues) {
        throw Element.Exceptions.propertyAdditionNotSupported();
    }

    @Override
    public final Edge addEdge(String label, Vertex inVertex, Object... keyValues) {
        throw Vertex.Exceptions.edgeAdditionsNotSupported();
    }

    @Override
    public final void remove() {
        throw Vertex.Exceptions.vertexRemovalNotSupported();
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        if (other instanceof SnapshotVertex vertex && vertex.snapshot() == snapshot()) {
            return vertex.index == index;
        }
        return ElementHelper.areEqual(this, other);
    }

    @Override
    public final int hashCode() {
        return id().hashCode();
    }

    @Override
    public final String toString() {
        return StringFactory.vertexString(this);
    }
}
