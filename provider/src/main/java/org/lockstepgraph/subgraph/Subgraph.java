package org.lockstepgraph.subgraph;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.computer.SnapshotGraph;
import org.lockstepgraph.computer.element.Elements;

/**
 * A neighbourhood, copied out of its graph, so that later writes do not show in it. Safe for any number of threads.
 * Traversals and jobs on it run on the workers of the graph that it came from, which must still be open.
 */
public final class Subgraph {
    /** What the rows hold. With {@code VERTICES} the graph has no edges; with {@code EDGES} it still has its vertices. */
    public enum Part {
        BOTH,
        VERTICES,
        EDGES
    }

    /**
     * The vertices first reached at a step, by id, and the edges first found by expanding them, by source, target and id.
     * They are elements of {@link #graph()}.
     */
    public record Row(int step, List<Vertex> vertices, List<Edge> edges) {}

    private final Collected collected;
    private final SnapshotGraph graph;
    private final Consumer<SnapshotGraph> addServices;
    private final Part elements;
    private final Plan plan;
    private boolean hasServices;

    Subgraph(Collected collected, SnapshotGraph graph, Consumer<SnapshotGraph> addServices, Part elements, Plan plan) {
        this.collected = collected;
        this.graph = graph;
        this.addServices = addServices;
        this.elements = elements;
        this.plan = plan;
    }

    /** A row for each step, from 0, until the last or until nothing new was reached. */
    public List<Row> rows() {
        var handles = new Elements(graph, collected.snapshot());
        return IntStream.range(0, collected.vertexRows().ends().length)
                .mapToObj(step -> new Row(
                        step,
                        elements == Part.EDGES
                                ? List.of()
                                : list(collected.vertexRows().row(step), handles::vertex),
                        list(collected.edgeRows().row(step), handles::edge)))
                .toList();
    }

    /** The rows as {@code call()} gives them. */
    public List<Map<String, Object>> toMaps() {
        return rows().stream().map(this::map).toList();
    }

    /** A read-only graph of just these elements, with {@code withComputer()} and the algorithms' services. */
    public synchronized Graph graph() {
        if (!hasServices) {
            addServices.accept(graph);
            hasServices = true;
        }
        return graph;
    }

    /** The same as arrays, for the analytics API. */
    public ArrayGraph snapshot() {
        return ArrayGraph.of(collected.snapshot());
    }

    /** The plan that ran, with each operator's rows and time. */
    public Plan plan() {
        return plan;
    }

    @Override
    public String toString() {
        return "subgraph[vertices:" + collected.snapshot().vertexCount() + " edges:"
                + collected.snapshot().edgeCount() + "]";
    }

    private Map<String, Object> map(Row row) {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("step", row.step());
        if (elements != Part.EDGES) {
            map.put("vertices", row.vertices());
        }
        if (elements != Part.VERTICES) {
            map.put("edges", row.edges());
        }
        return map;
    }

    /** An {@code ArrayList}, because Gryo goes by a list's exact class. */
    private static <E> List<E> list(int[] numbers, IntFunction<E> element) {
        List<E> list = new ArrayList<>(numbers.length);
        for (int number : numbers) {
            list.add(element.apply(number));
        }
        return list;
    }
}
