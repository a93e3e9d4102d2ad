package org.lockstepgraph.io.export;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Element;

/**
 * GraphML, with labels under TinkerPop's keys {@code labelV} and {@code labelE}. A name with values of several types
 * has a key for each. The markup is written here because StAX leaves line breaks in attributes, and carriage returns
 * anywhere, for a reader to change.
 */
final class GraphMlWriter {
    private record Key(String element, String name, String type) {}

    private final Map<Key, String> keyIds = new HashMap<>();
    private final Losses losses;
    private final Writer out;

    GraphMlWriter(Losses losses, Writer out) {
        this.losses = losses;
        this.out = out;
    }

    Walk.Counts write(Walk walk) throws IOException {
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        out.write("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        declare("node", "labelV", Schema.ofVertices(walk, losses));
        declare("edge", "labelE", Schema.ofEdges(walk, losses));
        out.write("  <graph id=\"G\" edgedefault=\"directed\">\n");
        long vertices = walk.vertices("writing", vertex -> element(vertex, "node", "", "labelV"));
        long edges = walk.edges("writing", edge -> {
            String ends = attribute("source", edge.outVertex().id())
                    + attribute("target", edge.inVertex().id());
            element(edge, "edge", ends, "labelE");
        });
        out.write("  </graph>\n</graphml>\n");
        return new Walk.Counts(vertices, edges);
    }

    private void declare(String element, String labelKey, Schema schema) throws IOException {
        declare(labelKey, new Key(element, labelKey, "string"));
        for (Map.Entry<String, Schema.Key> named : schema.keys().entrySet()) {
            for (Scalar type : named.getValue().types) {
                var key = new Key(element, named.getKey(), name(type));
                String id = "d" + keyIds.size();
                if (keyIds.putIfAbsent(key, id) == null) {
                    declare(id, key);
                }
            }
        }
    }

    private void declare(String id, Key key) throws IOException {
        out.write("  <key" + attribute("id", id) + attribute("for", key.element) + attribute("attr.name", key.name)
                + attribute("attr.type", key.type) + "/>\n");
    }

    private void element(Element element, String tag, String ends, String labelKey) throws IOException {
        out.write("    <" + tag + attribute("id", element.id()) + ends + ">");
        out.write("<data key=\"" + labelKey + "\">" + escape(element.label()) + "</data>");
        for (Map.Entry<String, List<Object>> named : Schema.values(element).entrySet()) {
            String name = named.getKey();
            Object value = named.getValue().get(0);
            Scalar type = Scalar.of(value);
            if (named.getValue().size() > 1) {
                losses.firstValueOnly(name);
            }
            if (!Scalar.covers(value) || type == Scalar.DATE) {
                losses.changedType(name, value, "text");
            } else if (type == Scalar.BYTE || type == Scalar.SHORT) {
                losses.changedType(name, value, "Integer");
            }
            out.write("<data key=\"" + keyIds.get(new Key(tag, name, name(type))) + "\">" + escape(value) + "</data>");
        }
        out.write("</" + tag + ">\n");
    }

    private static String name(Scalar type) {
        return switch (type) {
            case BOOL -> "boolean";
            case BYTE, SHORT -> "int";
            case DATE -> "string";
            default -> type.toString();
        };
    }

    private String attribute(String name, Object value) {
        return " " + name + "=\"" + escape(value) + "\"";
    }

    private String escape(Object value) {
        String text = Scalar.text(value);
        if (value instanceof Number) {
            return text;
        }
        var escaped = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            switch (c) {
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '&' -> escaped.append("&amp;");
                case '"' -> escaped.append("&quot;");
                case '\t', '\n', '\r' -> escaped.append("&#").append(c).append(';');
                default -> escaped.appendCodePoint(allowed(c));
            }
        });
        return escaped.toString();
    }

    private int allowed(int c) {
        if (c < ' ' || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) || c == 0xFFFE || c == 0xFFFF) {
            losses.add("Characters that XML forbids, such as control characters, are written as U+FFFD.");
            return 0xFFFD;
        }
        return c;
    }
}
