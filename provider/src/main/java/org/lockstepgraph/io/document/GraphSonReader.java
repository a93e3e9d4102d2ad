package org.lockstepgraph.io.document;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonLocation;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonProcessingException;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.apache.tinkerpop.shaded.jackson.core.StreamReadConstraints;
import org.apache.tinkerpop.shaded.jackson.core.StreamReadFeature;
import org.apache.tinkerpop.shaded.jackson.core.json.JsonReadFeature;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.FormatReader;
import org.lockstepgraph.io.text.Receiver;
import org.lockstepgraph.io.text.Rows;
import org.lockstepgraph.io.text.TextFile;
import org.lockstepgraph.io.text.Wording;

/**
 * GraphSON 1, 2 and 3, with or without types: vertices with their edges, one after another or in a list, or a whole
 * graph with {@code vertices} and {@code edges}. One vertex and its edges are held at a time. Internal.
 */
public final class GraphSonReader implements FormatReader {
    private static final int MAX_DEPTH = 1000;
    private static final int MAX_DIGITS = 10_000;
    private static final Set<String> VERTEX_FIELDS = Set.of("id", "label", "type", "properties", "inE", "outE");
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxNumberLength(MAX_DIGITS)
                    .maxStringLength(Rows.MAX_ROW_BYTES)
                    .build())
            .build();

    private final TextFile file;

    /** An edge is listed at both its ends, unless the file was written with one direction alone. */
    private boolean listsOutEdges;

    public GraphSonReader(TextFile file) {
        this.file = file;
    }

    @Override
    public long read(boolean edges, Receiver into) {
        try (InputStream in = file.open(into::advance);
                JsonParser json = FACTORY.createParser(in)) {
            return new Pass(edges, json, into).run();
        } catch (IOException e) {
            throw Fault.unreadable(file.path(), e);
        }
    }

    /** One reading, of the vertices or of the edges. */
    private final class Pass {
        private final boolean edges;
        private final JsonParser json;
        private final Receiver into;
        private final String vertexLabel = file.vertexLabel(Vertex.DEFAULT_LABEL);
        private final String edgeLabel = file.edgeLabel(Edge.DEFAULT_LABEL);
        private long added;

        Pass(boolean edges, JsonParser json, Receiver into) {
            this.edges = edges;
            this.json = json;
            this.into = into;
        }

        long run() throws IOException {
            try {
                while (json.nextToken() != null) {
                    elements();
                }
                return added;
            } catch (JsonProcessingException e) {
                String message =
                        e.getOriginalMessage().replaceAll("(?s) ?\\((for root|start marker).*|, from `.*`", "");
                throw place(json.currentLocation())
                        .fault(
                                message.contains("UTF-8")
                                        ? "There is something that is " + Fault.NOT_IN_ENCODING
                                        : "The JSON cannot be read: " + Wording.line(message));
            } catch (CharConversionException e) {
                throw place(json.currentLocation()).fault("There is something that is " + Fault.NOT_IN_ENCODING);
            }
        }

        /** Reads an element, or a list or a graph of them. */
        private void elements() throws IOException {
            Place place = place(json.currentTokenLocation());
            if (json.currentToken() == JsonToken.START_ARRAY) {
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    elements();
                }
                return;
            } else if (json.currentToken() != JsonToken.START_OBJECT) {
                throw place.fault("In GraphSON, a vertex or an edge must be an object.");
            }
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            boolean wrapper = false;
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String name = json.currentName();
                json.nextToken();
                switch (name) {
                    case "vertices", "edges", JsonValues.VALUE -> {
                        wrapper = true;
                        elements();
                    }
                    case "inE", "outE" -> incident(name, fields);
                    default -> fields.put(name, JsonValues.read(json, fields.containsKey(JsonValues.CLASS)));
                }
            }
            fields.remove(JsonValues.CLASS);
            if (!wrapper) {
                element(fields, place);
            }
        }

        private void incident(String name, Map<String, @Nullable Object> fields) throws IOException {
            if (!edges) {
                listsOutEdges |= name.equals("outE");
            }
            if (edges && listsOutEdges == name.equals("outE")) {
                fields.put(name, JsonValues.read(json, fields.containsKey(JsonValues.CLASS)));
            } else {
                json.skipChildren();
            }
        }

        private void element(Map<String, @Nullable Object> fields, Place place) {
            boolean isEdge = fields.containsKey("inV") || fields.containsKey("outV");
            if (!edges && !isEdge) {
                added += place.attempt(into, () -> vertex(fields));
            } else if (edges && isEdge) {
                added += place.attempt(
                        into, () -> edge(fields, fields.get("outV"), fields.get("inV"), label(fields, edgeLabel)));
            } else if (edges) {
                place.attempt(into, () -> incidentEdges(fields, place));
            }
        }

        private void vertex(Map<String, @Nullable Object> fields) {
            for (String name : fields.keySet()) {
                if (!VERTEX_FIELDS.contains(name)) {
                    throw new IllegalArgumentException(
                            "It is JSON, but a vertex of GraphSON has no field " + Wording.quote(name) + ".");
                }
            }
            List<Object> keyValues = new ArrayList<>();
            JsonValues.object(fields.get("properties"), "properties").forEach((key, values) -> {
                for (Object each : JsonValues.list(values, "a vertex's values under a key")) {
                    Map<?, ?> property = JsonValues.object(each, "a vertex property");
                    if (!property.containsKey("value")) {
                        throw new IllegalArgumentException("The property " + Wording.quote(key) + " has no value.");
                    }
                    keyValues.add(key);
                    keyValues.add(into.detailed(id(property), JsonValues.value(property.get("value")), own(property)));
                }
            });
            into.addVertex(JsonValues.id(fields.get("id")), label(fields, vertexLabel), keyValues.toArray());
        }

        private void incidentEdges(Map<String, @Nullable Object> vertex, Place place) {
            Object near = vertex.get("id");
            String side = listsOutEdges ? "outE" : "inE";
            JsonValues.object(vertex.get(side), side).forEach((label, list) -> {
                for (Object each : JsonValues.list(list, "the edges under a label")) {
                    added += place.attempt(into, () -> {
                        Map<?, ?> edge = JsonValues.object(each, "an edge");
                        Object far = edge.get(listsOutEdges ? "inV" : "outV");
                        edge(edge, listsOutEdges ? near : far, listsOutEdges ? far : near, String.valueOf(label));
                    });
                }
            });
        }

        private void edge(Map<?, ?> fields, @Nullable Object from, @Nullable Object to, String label) {
            List<@Nullable Object> keyValues = new ArrayList<>();
            own(fields).forEach((key, value) -> {
                keyValues.add(key);
                keyValues.add(value);
            });
            long source = into.vertex(JsonValues.id(from), false);
            long target = into.vertex(JsonValues.id(to), false);
            into.addEdge(id(fields), source, target, label, keyValues.toArray(), false);
        }

        private Place place(JsonLocation at) {
            return new Place(file.path(), at.getLineNr(), at.getColumnNr());
        }
    }

    private static @Nullable Object id(Map<?, ?> fields) {
        return fields.get("id") == null ? null : JsonValues.id(fields.get("id"));
    }

    /** The properties of an edge or of a vertex property. */
    private static Map<String, @Nullable Object> own(Map<?, ?> fields) {
        return JsonValues.values(JsonValues.object(fields.get("properties"), "properties"));
    }

    private static String label(Map<?, ?> fields, String otherwise) {
        Object label = fields.get("label");
        if (label != null && !(label instanceof String)) {
            throw new IllegalArgumentException("In GraphSON, a label must be a string.");
        }
        return label == null ? otherwise : label.toString();
    }
}
