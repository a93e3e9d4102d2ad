package org.lockstepgraph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.Several;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.store.ElementKind;
import org.lockstepgraph.store.Selection;

/** All that a graph or a snapshot holds, types included, as sorted lines that can be compared. */
public final class Contents {
    private Contents() {}

    public static List<String> of(Graph graph) {
        return of(graph, Selection.ALL);
    }

    public static List<String> of(Graph graph, Selection part) {
        List<String> lines = new ArrayList<>();
        Predicate<Vertex> hasVertex = vertex -> part.hasLabel(ElementKind.VERTEX, vertex.label());
        Predicate<Edge> hasEdge = edge -> part.hasLabel(ElementKind.EDGE, edge.label())
                && hasVertex.test(edge.outVertex())
                && hasVertex.test(edge.inVertex());
        IteratorUtils.filter(graph.vertices(), hasVertex).forEachRemaining(vertex -> {
            lines.add("vertex " + typed(vertex.id()) + " " + vertex.label());
            for (String key : vertex.keys()) {
                int position = 0;
                for (var each = vertex.properties(key); part.hasKey(ElementKind.VERTEX, key) && each.hasNext(); ) {
                    VertexProperty<Object> property = each.next();
                    lines.add(
                            property(vertex.id(), key, position++, property.id(), property.value(), values(property)));
                }
            }
            IteratorUtils.filter(vertex.edges(Direction.OUT), hasEdge).forEachRemaining(edge -> {
                Map<String, Object> values = values(edge);
                values.keySet().removeIf(key -> !part.hasKey(ElementKind.EDGE, key));
                lines.add(edge(edge.id(), vertex.id(), edge.inVertex().id(), edge.label(), values));
            });
            IteratorUtils.filter(vertex.edges(Direction.IN), hasEdge)
                    .forEachRemaining(edge -> lines.add(
                            "in " + vertex.id() + " " + edge.outVertex().id() + " " + edge.id()));
        });
        return lines.stream().sorted().toList();
    }

    public static List<String> of(Snapshot graph) {
        List<String> lines = new ArrayList<>();
        for (int v = 0; v < graph.vertexCount(); v++) {
            Object id = graph.vertexIds().id(v);
            lines.add("vertex " + typed(id) + " " + graph.vertexLabels().name(v));
            for (String key : graph.vertexKeys()) {
                Column values = graph.vertexColumn(key);
                for (int i = 0; values.has(v) && i < Several.count(values.get(v)); i++) {
                    Object propertyId = Several.get(
                            graph.column(ColumnName.vertexPropertyIds(key)).get(v), i);
                    Object meta =
                            Several.get(graph.column(ColumnName.vertexMeta(key)).get(v), i);
                    Map<?, ?> metaValues = meta == null ? Map.of() : (Map<?, ?>) meta;
                    lines.add(property(id, key, i, propertyId, Several.get(values.get(v), i), metaValues));
                }
            }
            for (int e = graph.out().begin(v); e < graph.out().end(v); e++) {
                Map<String, Object> values = new TreeMap<>();
                for (String key : graph.edgeKeys()) {
                    if (graph.edgeColumn(key).has(e)) {
                        values.put(key, graph.edgeColumn(key).get(e));
                    }
                }
                Object target = graph.vertexIds().id(graph.out().neighbour(e));
                lines.add(edge(
                        graph.edgeIds().id(e), id, target, graph.edgeLabels().name(e), values));
            }
            for (int p = graph.in().begin(v); p < graph.in().end(v); p++) {
                lines.add("in " + id + " " + graph.vertexIds().id(graph.in().neighbour(p)) + " "
                        + graph.edgeIds().id(graph.topology().inEdge(v, p)));
            }
        }
        return lines.stream().sorted().toList();
    }

    public static String typed(Object value) {
        return value == null ? "null" : value + ":" + value.getClass().getSimpleName();
    }

    private static String property(Object vertex, String key, int position, Object id, Object value, Map<?, ?> meta) {
        return "property " + vertex + " " + key + " " + position + " " + id + " " + typed(value) + " "
                + typedValues(meta);
    }

    private static String edge(Object id, Object from, Object to, String label, Map<?, ?> values) {
        return "edge " + typed(id) + " " + from + " " + to + " " + label + " " + typedValues(values);
    }

    private static Map<String, Object> values(Element element) {
        Map<String, Object> values = new TreeMap<>();
        element.properties().forEachRemaining(property -> values.put(property.key(), property.value()));
        return values;
    }

    private static Map<Object, String> typedValues(Map<?, ?> values) {
        Map<Object, String> typed = new TreeMap<>();
        values.forEach((key, value) -> typed.put(key, typed(value)));
        return typed;
    }
}
