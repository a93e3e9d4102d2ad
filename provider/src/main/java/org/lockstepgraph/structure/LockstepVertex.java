package org.lockstepgraph.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.EdgeRecord;
import org.lockstepgraph.store.ElementKind;
import org.lockstepgraph.store.Names;
import org.lockstepgraph.store.PropertyMap;
import org.lockstepgraph.store.Scan;
import org.lockstepgraph.store.StoredProperty;
import org.lockstepgraph.store.VertexRecord;

/** A handle on a vertex. */
final class LockstepVertex extends LockstepElement implements Vertex {
    LockstepVertex(Session session, VertexRecord record) {
        super(session, record);
    }

    @Override
    VertexRecord record() {
        return (VertexRecord) super.record();
    }

    @Override
    public Edge addEdge(String label, @Nullable Vertex inVertex, Object... keyValues) {
        if (inVertex == null) {
            throw Graph.Exceptions.argumentCanNotBeNull("inVertex");
        }
        ElementHelper.validateLabel(label);
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        LockstepVertex in = attach(inVertex);
        PropertyMap properties = new PropertyEncoder(session).with(PropertyMap.EMPTY, keyValues);
        EdgeRecord edge = session.get()
                .addEdge(
                        Ids.supplied(keyValues, Edge.Exceptions::userSuppliedIdsOfThisTypeNotSupported),
                        session.names.intern(label),
                        record(),
                        in.record(),
                        properties);
        return new LockstepEdge(session, edge, this, in);
    }

    @Override
    public <V> VertexProperty<V> property(
            VertexProperty.@Nullable Cardinality cardinality, String key, @Nullable V value, Object... keyValues) {
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        var encoder = new PropertyEncoder(session);
        int code = encoder.key(key, value);
        VertexProperty.Cardinality chosen = cardinality != null ? cardinality : session.options.defaultCardinality();
        if (encoder.removes(value)) {
            update(properties ->
                    chosen == VertexProperty.Cardinality.single ? properties.with(code, null) : properties);
            return VertexProperty.empty();
        }
        if (chosen == VertexProperty.Cardinality.set) {
            for (StoredProperty existing :
                    StoredProperty.decode(currentProperties().get(code), session.values)) {
                if (Objects.deepEquals(existing.value(), value)) {
                    var property = new LockstepVertexProperty<V>(this, code, existing);
                    property.setAll(keyValues);
                    return property;
                }
            }
        }
        StoredProperty added = encoder.vertexProperty(value, keyValues);
        update(properties -> chosen == VertexProperty.Cardinality.single
                ? encoder.replace(properties, code, List.of(added))
                : encoder.append(properties, code, added));
        return new LockstepVertexProperty<>(this, code, added);
    }

    @Override
    public <V> Iterator<VertexProperty<V>> properties(String... keys) {
        PropertyMap properties = currentProperties();
        List<VertexProperty<V>> found = new ArrayList<>(1);
        for (int key : select(properties, keys)) {
            for (StoredProperty property : StoredProperty.decode(properties.get(key), session.values)) {
                found.add(new LockstepVertexProperty<>(this, key, property, properties));
            }
        }
        return found.iterator();
    }

    @Override
    public Iterator<Edge> edges(Direction direction, String... labels) {
        return incident(direction, labels).map(edge -> session.edge((EdgeRecord) edge, this));
    }

    @Override
    public Iterator<Vertex> vertices(Direction direction, String... labels) {
        long self = record().number();
        return incident(direction, labels).map(record -> {
            var edge = (EdgeRecord) record;
            return session.end(edge.out() == self ? edge.in() : edge.out(), this);
        });
    }

    @Override
    public String toString() {
        return StringFactory.vertexString(this);
    }

    private Scan incident(Direction direction, String[] labels) {
        int[] codes = labels.length == 0
                ? null
                : Arrays.stream(labels)
                        .mapToInt(session.names::find)
                        .filter(code -> code != Names.NONE)
                        .toArray();
        return Scan.incident(session, record().number(), direction, codes);
    }

    /** This session's handle on a vertex that may be a reference, or of another transaction. */
    private LockstepVertex attach(Vertex vertex) {
        if (vertex instanceof LockstepVertex ours && ours.session.store == session.store) {
            return ours.session == session ? ours : new LockstepVertex(session, ours.record());
        }
        if (session.find(ElementKind.VERTEX, vertex) instanceof VertexRecord found) {
            return new LockstepVertex(session, found);
        }
        throw new IllegalArgumentException("The graph has no vertex with id " + vertex.id() + ".");
    }
}
