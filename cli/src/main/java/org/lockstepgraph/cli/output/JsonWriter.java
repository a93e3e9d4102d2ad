package org.lockstepgraph.cli.output;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.jspecify.annotations.Nullable;

/** One plain JSON value for each result, a line each. What JSON has no type for, NaN included, becomes a string. */
final class JsonWriter {
    private final JsonFactory factory = new JsonFactory();
    private final Fields fields;
    private final Writer out;

    JsonWriter(Fields fields, Writer out) {
        this.fields = fields;
        this.out = out;
    }

    void write(Iterator<?> results) throws IOException {
        while (results.hasNext()) {
            var line = new StringWriter();
            try (JsonGenerator json = factory.createGenerator(line)) {
                write(results.next(), json);
            }
            // JSON allows some control characters inside strings; their escapes mean the same.
            out.append(Text.line(line.toString())).append('\n');
        }
    }

    private void write(@Nullable Object value, JsonGenerator json) throws IOException {
        Iterable<?> items = Text.items(value);
        if (items != null) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (Fields.hasParts(value)) {
            json.writeStartObject();
            for (var field : parts(value).entrySet()) {
                json.writeFieldName(field.getKey());
                write(field.getValue(), json);
            }
            json.writeEndObject();
        } else if (value == null || value instanceof Boolean || isFiniteNumber(value)) {
            json.writeRawValue(String.valueOf(value));
        } else {
            json.writeString(Text.of(value));
        }
    }

    private Map<String, @Nullable Object> parts(@Nullable Object value) {
        if (value instanceof Map.Entry<?, ?> entry) {
            return Collections.singletonMap(Text.of(entry.getKey()), entry.getValue());
        } else if (value instanceof Element element && !(value instanceof Property)) {
            Map<String, @Nullable Object> parts = fields.identity(element);
            parts.put("properties", fields.properties(element));
            return parts;
        }
        return fields.row(value);
    }

    private static boolean isFiniteNumber(Object value) {
        boolean floating = value instanceof Double || value instanceof Float;
        return value instanceof Number number && (!floating || Double.isFinite(number.doubleValue()));
    }
}
