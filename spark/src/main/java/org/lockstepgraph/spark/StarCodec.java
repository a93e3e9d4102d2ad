package org.lockstepgraph.spark;

import java.util.Iterator;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.star.StarGraph;
import org.apache.tinkerpop.shaded.kryo.Kryo;
import org.apache.tinkerpop.shaded.kryo.Serializer;
import org.apache.tinkerpop.shaded.kryo.io.Input;
import org.apache.tinkerpop.shaded.kryo.io.Output;

/**
 * The bytes of a vertex with its edges, in images and in Spark's shuffles. Writing holds one edge at a time.
 *
 * <pre>
 * star       = id label (property | edge)* END
 * property   = PROPERTY id key value properties
 * edge       = (OUT | IN) id label otherId properties       a loop comes once, as OUT
 * properties = (true key value)* false
 * </pre>
 */
final class StarCodec extends Serializer<StarGraph> {
    private static final byte END = 0;
    private static final byte PROPERTY = 1;
    private static final byte OUT = 2;
    private static final byte IN = 3;
    private static final GraphFilter EVERYTHING = new GraphFilter();

    // The heap that a star's parts take, beside twice their serialized bytes.
    private static final int EDGE_BYTES = 70;
    private static final int VERTEX_PROPERTY_BYTES = 200;
    private static final int PROPERTY_MAP_BYTES = 160;
    private static final int PROPERTY_BYTES = 40;

    @Override
    public void write(Kryo kryo, Output out, StarGraph star) {
        writeStar(kryo, out, star.getStarVertex(), EVERYTHING);
    }

    @Override
    public StarGraph read(Kryo kryo, Input in, Class<StarGraph> type) {
        return readStar(kryo, in);
    }

    /** Writes what the filter leaves of a vertex's properties and edges, and returns the number of those edges. */
    static long writeStar(Kryo kryo, Output out, Vertex vertex, GraphFilter filter) {
        Object id = vertex.id();
        kryo.writeClassAndObject(out, id);
        out.writeString(vertex.label());
        filter.legalVertexProperties(vertex).forEachRemaining(found -> {
            var property = (VertexProperty<?>) found;
            writeElement(kryo, out, PROPERTY, property, property.value());
        });
        long edges = 0;
        for (Iterator<Edge> each = FilteredEdges.of(vertex, filter); each.hasNext(); edges++) {
            Edge edge = each.next();
            Object source = edge.outVertex().id();
            if (source.equals(id)) {
                writeElement(kryo, out, OUT, edge, edge.inVertex().id());
            } else {
                writeElement(kryo, out, IN, edge, source);
            }
        }
        out.writeByte(END);
        return edges;
    }

    static StarGraph readStar(Kryo kryo, Input in) {
        long start = in.total();
        long heapBytes = 0;
        StarGraph star = StarGraph.open();
        Vertex vertex = star.addVertex(T.id, kryo.readClassAndObject(in), T.label, in.readString());
        for (byte tag = in.readByte(); tag != END; tag = in.readByte()) {
            Object id = kryo.readClassAndObject(in);
            String label = in.readString();
            Object content = kryo.readClassAndObject(in);
            Element element =
                    switch (tag) {
                        case PROPERTY -> vertex.property(VertexProperty.Cardinality.list, label, content, T.id, id);
                        case OUT -> vertex.addEdge(label, star.addVertex(T.id, content), T.id, id);
                        case IN -> star.addVertex(T.id, content).addEdge(label, vertex, T.id, id);
                        default -> throw new IllegalStateException("The image is damaged: it has the tag " + tag + ".");
                    };
            heapBytes += tag == PROPERTY ? VERTEX_PROPERTY_BYTES : EDGE_BYTES;
            for (boolean first = true; in.readBoolean(); first = false) {
                element.property(in.readString().intern(), kryo.readClassAndObject(in));
                heapBytes += PROPERTY_BYTES + (first ? PROPERTY_MAP_BYTES : 0);
            }
        }
        StarFields.setIdsApart(star);
        StarFields.declareSize(star, heapBytes + 2 * (in.total() - start));
        return star;
    }

    private static void writeElement(Kryo kryo, Output out, byte tag, Element element, Object content) {
        out.writeByte(tag);
        kryo.writeClassAndObject(out, element.id());
        out.writeString(element.label());
        kryo.writeClassAndObject(out, content);
        for (Iterator<? extends Property<?>> each = element.properties(); each.hasNext(); ) {
            Property<?> property = each.next();
            out.writeBoolean(true);
            out.writeString(property.key());
            kryo.writeClassAndObject(out, property.value());
        }
        out.writeBoolean(false);
    }
}
