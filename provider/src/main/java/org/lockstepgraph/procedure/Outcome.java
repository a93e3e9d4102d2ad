package org.lockstepgraph.procedure;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceEdge;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceVertex;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.ResultTable;
import org.lockstepgraph.analytics.ResultTable.Subject;
import org.lockstepgraph.snapshot.Column;

/** What a call of an algorithm returns. Internal. */
public sealed interface Outcome {
    /** The results for a traversal of this graph, made as they are asked for. */
    Stream<?> forGremlin(Graph owner);

    /** One map of plain values. */
    record Summary(Map<String, Object> entries) implements Outcome {
        @Override
        public Stream<?> forGremlin(Graph owner) {
            return Stream.of(entries);
        }
    }

    /** Values of vertices, edges or pairs, or a path. */
    record Rows(ArrayGraph graph, ResultTable table) implements Outcome {
        /** A row with no value is left out. */
        @Override
        public Stream<?> forGremlin(Graph owner) {
            if (table.subject() == Subject.PATH) {
                return table.size() == 0 ? Stream.empty() : Stream.of(path(owner));
            }
            Map<String, IntFunction<@Nullable Object>> fields = new LinkedHashMap<>();
            if (table.subject() == Subject.EDGES) {
                fields.put("edge", row -> edge(owner, table.first(row)));
            } else {
                fields.put("vertex", row -> vertex(owner, table.first(row)));
            }
            if (table.subject() == Subject.PAIRS) {
                fields.put("other", row -> vertex(owner, table.second(row)));
            }
            return maps(IntStream.range(0, table.size()).filter(table.values()::has), fields);
        }

        /** The fields that every row of {@link #byId()} has. */
        public List<String> columns() {
            List<String> names = new ArrayList<>(idFields().keySet());
            names.addAll(table.columns().keySet());
            return names;
        }

        /** Every row, with ids for elements and null for no value. A path's rows also name the edge that led there. */
        public Stream<Map<String, @Nullable Object>> byId() {
            Map<String, IntFunction<@Nullable Object>> fields = idFields();
            if (table.subject() == Subject.PATH) {
                fields.put("edge", row -> row == 0 ? null : graph.edgeId(table.second(row - 1)));
            }
            return maps(IntStream.range(0, table.size()), fields);
        }

        private Map<String, IntFunction<@Nullable Object>> idFields() {
            Map<String, IntFunction<@Nullable Object>> fields = new LinkedHashMap<>();
            if (table.subject() == Subject.EDGES) {
                fields.put("id", row -> graph.edgeId(table.first(row)));
                fields.put("outV", row -> graph.id(graph.source(table.first(row))));
                fields.put("inV", row -> graph.id(graph.target(table.first(row))));
            } else {
                fields.put("id", row -> graph.id(table.first(row)));
            }
            if (table.subject() == Subject.PAIRS) {
                fields.put("other", row -> graph.id(table.second(row)));
            }
            return fields;
        }

        private Stream<Map<String, @Nullable Object>> maps(
                IntStream rows, Map<String, IntFunction<@Nullable Object>> fields) {
            Map<String, Column> columns = HostedGraph.shown(graph, table);
            return rows.mapToObj(row -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                fields.forEach((name, field) -> map.put(name, field.apply(row)));
                columns.forEach((name, column) -> map.put(name, column.get(row)));
                return map;
            });
        }

        private Path path(Graph owner) {
            Path path = MutablePath.make().extend(vertex(owner, table.first(0)), Set.of());
            for (int row = 1; row < table.size(); row++) {
                path = path.extend(edge(owner, table.second(row - 1)), Set.of())
                        .extend(vertex(owner, table.first(row)), Set.of());
            }
            return path;
        }

        /** A stale view may hold an element that the graph has lost; a reference stands for it. */
        private Vertex vertex(Graph owner, int vertex) {
            Iterator<Vertex> found = owner.vertices(graph.id(vertex));
            return found.hasNext() ? found.next() : reference(vertex);
        }

        private Edge edge(Graph owner, int edge) {
            Iterator<Edge> found = owner.edges(graph.edgeId(edge));
            return found.hasNext()
                    ? found.next()
                    : new ReferenceEdge(
                            graph.edgeId(edge),
                            graph.edgeLabel(edge),
                            reference(graph.target(edge)),
                            reference(graph.source(edge)));
        }

        private ReferenceVertex reference(int vertex) {
            return new ReferenceVertex(graph.id(vertex), graph.label(vertex));
        }
    }
}
