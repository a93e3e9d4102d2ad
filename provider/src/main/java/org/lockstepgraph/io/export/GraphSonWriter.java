package org.lockstepgraph.io.export;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.document.JsonType;

/**
 * GraphSON 3 as {@code g.io()} reads it: a line for each vertex, with its edges in both directions. TinkerPop's own
 * writer copies each vertex with all its edges first, and turns what it does not know into text without a word.
 */
final class GraphSonWriter {
    private final Walk walk;
    private final Losses losses;
    private final JsonGenerator json;
    private long edges;

    private GraphSonWriter(Walk walk, Losses losses, JsonGenerator json) {
        this.walk = walk;
        this.losses = losses;
        this.json = json;
    }

    static Walk.Counts write(Walk walk, Losses losses, OutputStream out) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.setRootValueSeparator(null);
            var writer = new GraphSonWriter(walk, losses, json);
            long vertices = walk.vertices("writing", writer::vertex);
            return new Walk.Counts(vertices, writer.edges);
        }
    }

    private void vertex(Vertex vertex) throws IOException {
        json.writeStartObject();
        field("id", "id", vertex.id());
        json.writeStringField("label", vertex.label());
        edges(vertex, Direction.IN);
        edges += edges(vertex, Direction.OUT);
        Map<String, List<VertexProperty<?>>> byKey = new LinkedHashMap<>();
        vertex.properties()
                .forEachRemaining(property -> byKey.computeIfAbsent(property.key(), unused -> new ArrayList<>())
                        .add(property));
        json.writeObjectFieldStart("properties");
        for (Map.Entry<String, List<VertexProperty<?>>> named : byKey.entrySet()) {
            json.writeArrayFieldStart(named.getKey());
            for (VertexProperty<?> property : named.getValue()) {
                json.writeStartObject();
                field("id", "id", property.id());
                field("value", property.key(), property.value());
                properties(property);
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeEndObject();
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private long edges(Vertex vertex, Direction direction) throws IOException {
        Set<String> labels = new TreeSet<>();
        long count = walk.each(vertex.edges(direction), edge -> labels.add(edge.label()));
        if (count > 0) {
            boolean out = direction == Direction.OUT;
            json.writeObjectFieldStart(out ? "outE" : "inE");
            for (String label : labels) {
                json.writeArrayFieldStart(label);
                walk.each(vertex.edges(direction, label), edge -> {
                    json.writeStartObject();
                    field("id", "id", edge.id());
                    field(out ? "inV" : "outV", "id", (out ? edge.inVertex() : edge.outVertex()).id());
                    properties(edge);
                    json.writeEndObject();
                });
                json.writeEndArray();
            }
            json.writeEndObject();
        }
        return count;
    }

    private void properties(Element element) throws IOException {
        Iterator<? extends Property<Object>> properties = element.properties();
        if (properties.hasNext()) {
            json.writeObjectFieldStart("properties");
            while (properties.hasNext()) {
                Property<Object> property = properties.next();
                field(property.key(), property.key(), property.value());
            }
            json.writeEndObject();
        }
    }

    /** {@code key} is the name under which a loss is noted. */
    private void field(String name, String key, @Nullable Object value) throws IOException {
        json.writeFieldName(name);
        value(key, value);
    }

    private void value(String key, @Nullable Object value) throws IOException {
        if (value == null || value instanceof String || value instanceof Boolean) {
            json.writeObject(value);
        } else if (value instanceof Map<?, ?> map) {
            List<@Nullable Object> inTurn = new ArrayList<>();
            map.forEach((name, item) -> {
                inTurn.add(name);
                inTurn.add(item);
            });
            items("g:Map", key, inTurn);
        } else if (value instanceof BulkSet<?> bulked) {
            losses.changedType(key, value, "lists");
            items("g:List", key, bulked);
        } else if (value instanceof Collection<?> items) {
            items(items instanceof Set ? "g:Set" : "g:List", key, items);
        } else if (value instanceof byte[] bytes) {
            losses.changedType(key, value, "ByteBuffer");
            scalar(key, ByteBuffer.wrap(bytes));
        } else if (value.getClass().isArray()) {
            losses.changedType(key, value, "lists");
            items(
                    "g:List",
                    key,
                    IntStream.range(0, Array.getLength(value))
                            .mapToObj(i -> Array.get(value, i))
                            .toList());
        } else {
            scalar(key, value);
        }
    }

    private void items(String type, String key, Collection<?> items) throws IOException {
        beginTyped(type);
        json.writeStartArray();
        for (Object item : items) {
            value(key, item);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    @SuppressWarnings("JavaUtilDate") // The format has them.
    private void scalar(String key, Object value) throws IOException {
        JsonType type = JsonType.of(value);
        if (type == null) {
            losses.changedType(key, value, "text");
            json.writeString(Scalar.text(value));
            return;
        } else if (value instanceof Timestamp time && !time.equals(new Timestamp(time.getTime()))) {
            losses.add(key, "a Timestamp is cut to milliseconds.");
        }
        beginTyped(type.name());
        if (value instanceof Date date) {
            json.writeNumber(date.getTime());
        } else if (value instanceof Number) {
            json.writeObject(value);
        } else {
            json.writeString(Scalar.text(value));
        }
        json.writeEndObject();
    }

    private void beginTyped(String type) throws IOException {
        json.writeStartObject();
        json.writeStringField("@type", type);
        json.writeFieldName("@value");
    }
}
