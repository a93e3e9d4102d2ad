package org.lockstepgraph.spark;

import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.lockstepgraph.traversal.Incident;

/** The edges that a graph filter leaves a vertex. */
final class FilteredEdges {
    private FilteredEdges() {}

    static GraphFilter none() {
        var filter = new GraphFilter();
        filter.setEdgeFilter(__.bothE().limit(0));
        return filter;
    }

    /** Each edge once, loops too. A filter of a direction and labels reads no other edge, and remembers none. */
    static Iterator<Edge> of(Vertex vertex, GraphFilter filter) {
        if (!filter.hasEdgeFilter()) {
            return incident(vertex, Direction.BOTH);
        } else if (filter.checkEdgeLegality(Direction.OUT).negative()
                && filter.checkEdgeLegality(Direction.IN).negative()) {
            return Collections.emptyIterator();
        }
        Incident plain = Incident.of(filter.getEdgeFilter());
        if (plain != null) {
            return incident(vertex, plain.direction(), plain.labels().toArray(String[]::new));
        }
        Set<Object> seen = new HashSet<>();
        return IteratorUtils.filter(filter.legalEdges(vertex), edge -> seen.add(edge.id()));
    }

    @SuppressWarnings("unchecked") // An array of two iterators of edges.
    private static Iterator<Edge> incident(Vertex vertex, Direction direction, String... labels) {
        if (direction != Direction.BOTH) {
            return vertex.edges(direction, labels);
        }
        return IteratorUtils.concat(
                vertex.edges(Direction.OUT, labels),
                IteratorUtils.filter(
                        vertex.edges(Direction.IN, labels),
                        edge -> !edge.outVertex().equals(vertex)));
    }
}
