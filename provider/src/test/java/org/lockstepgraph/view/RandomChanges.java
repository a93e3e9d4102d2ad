package org.lockstepgraph.view;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** Writes of every kind, to a graph that allows null values. */
record RandomChanges(Random random) {
    private static final List<Object> VALUES = Arrays.asList(1, 2L, 0.5, 1.5f, "s", true, null, List.of(1, "x"));

    void apply(Graph graph, int count) {
        for (int i = 0; i < count; i++) {
            change(graph);
        }
    }

    <V> V pick(List<V> from) {
        return from.get(random.nextInt(from.size()));
    }

    private void change(Graph graph) {
        List<Vertex> vertices = IteratorUtils.list(graph.vertices());
        List<Edge> edges = IteratorUtils.list(graph.edges());
        String key = pick(List.of("p", "q"));
        String label = pick(List.of("a", "a", "b"));
        String id = "id" + random.nextInt(12);
        switch (vertices.isEmpty() ? 0 : random.nextInt(edges.isEmpty() ? 15 : 20)) {
            case 0 -> graph.addVertex(label);
            case 1, 2 -> {
                graph.vertices(id).forEachRemaining(Element::remove);
                graph.addVertex(T.id, id, T.label, label);
            }
            case 3 -> pick(vertices).remove();
            case 4 -> pick(vertices).property(key, pick(VALUES));
            case 5 -> pick(vertices).property(Cardinality.list, key, pick(VALUES), "since", 1999);
            case 6 ->
                pick(vertices).properties(pick(List.of(key, "int", "text"))).forEachRemaining(Property::remove);
            case 7, 8, 9 -> pick(vertices).addEdge(label, pick(vertices), "w", random.nextDouble());
            case 10, 11 -> vertices.get(0).addEdge(label, vertices.get(vertices.size() / 2));
            case 12 -> {
                graph.edges(id).forEachRemaining(Element::remove);
                vertices.get(0).addEdge(label, vertices.get(0), T.id, id);
            }
            case 13 -> pick(vertices).property("text", "t" + random.nextInt(30));
            case 14 -> {
                pick(vertices).property("int", random.nextInt());
                pick(vertices).property("flag", random.nextBoolean());
            }
            case 15, 16 -> pick(edges).remove();
            case 17 -> pick(edges).properties("w").forEachRemaining(Property::remove);
            default -> pick(edges).property(key, pick(VALUES));
        }
    }
}
