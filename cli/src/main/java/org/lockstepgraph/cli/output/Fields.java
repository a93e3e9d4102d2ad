package org.lockstepgraph.cli.output;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceElement;
import org.jspecify.annotations.Nullable;

/** Takes results apart into named values. */
final class Fields {
    /** The column of a result that has no parts. */
    static final String VALUE = "value";

    private final Graph graph;

    Fields(Graph graph) {
        this.graph = graph;
    }

    static boolean hasParts(@Nullable Object result) {
        return result instanceof Map
                || result instanceof Map.Entry
                || result instanceof Element
                || result instanceof Property;
    }

    /** The names in any of the rows, in the order in which they first appear. */
    static List<String> columns(List<Map<String, @Nullable Object>> rows) {
        return rows.stream().map(Map::keySet).flatMap(Set::stream).distinct().toList();
    }

    /** A result as one flat row. */
    Map<String, @Nullable Object> row(@Nullable Object result) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        if (result instanceof Map<?, ?> map) {
            map.forEach((key, value) -> add(row, key, value));
        } else if (result instanceof Map.Entry<?, ?> entry) {
            row.put("key", entry.getKey());
            row.put(VALUE, entry.getValue());
        } else if (result instanceof Property<?> property) {
            row.put("key", property.key());
            row.put(VALUE, property.value());
        } else if (result instanceof Element element) {
            row.putAll(identity(element));
            properties(element).forEach((key, value) -> add(row, key, value));
        } else {
            row.put(VALUE, result);
        }
        return row;
    }

    /** The id and label of a vertex or an edge, and an edge's ends. */
    Map<String, @Nullable Object> identity(Element element) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("id", element.id());
        fields.put("label", element.label());
        if (element instanceof Edge edge) {
            fields.put("outV", edge.outVertex().id());
            fields.put("inV", edge.inVertex().id());
        }
        return fields;
    }

    /** The properties of a vertex or an edge; a key with several values has a list. */
    Map<String, @Nullable Object> properties(Element element) {
        Map<String, List<@Nullable Object>> values = new LinkedHashMap<>();
        withProperties(element)
                .properties()
                .forEachRemaining(property -> values.computeIfAbsent(property.key(), key -> new ArrayList<>())
                        .add(property.value()));
        Map<String, @Nullable Object> properties = new LinkedHashMap<>();
        values.forEach((key, all) -> properties.put(key, all.size() == 1 ? all.get(0) : all));
        return properties;
    }

    /** A GraphComputer returns references, which have only an id and a label. */
    private Element withProperties(Element element) {
        if (!(element instanceof ReferenceElement)) {
            return element;
        }
        Iterator<? extends Element> stored =
                element instanceof Edge ? graph.edges(element.id()) : graph.vertices(element.id());
        try {
            return stored.hasNext() ? stored.next() : element;
        } finally {
            CloseableIterator.closeIterator(stored);
        }
    }

    /** Keys that print alike, such as {@code T.id} and a property named id, are numbered so that no value is lost. */
    private static void add(Map<String, @Nullable Object> row, @Nullable Object key, @Nullable Object value) {
        String text = Text.of(key);
        String name = text;
        for (int copy = 2; row.containsKey(name); copy++) {
            name = text + " (" + copy + ")";
        }
        row.put(name, value);
    }
}
