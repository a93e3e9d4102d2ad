package org.lockstepgraph.computer;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Iterator;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.lockstepgraph.computer.element.PropertyCells;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.snapshot.SnapshotBuilder;

/** Reads any TinkerPop graph into a snapshot, on the calling thread and so in its transaction. */
final class GraphCopy {
    private final SnapshotBuilder builder = new SnapshotBuilder();
    private final Object2IntOpenHashMap<Object> indexById = new Object2IntOpenHashMap<>();

    private GraphCopy() {}

    static Snapshot of(Graph graph, Job job) {
        var copy = new GraphCopy();
        forEach("vertices", graph.vertices(), job, copy::addVertex);
        forEach("edges", graph.edges(), job, copy::addEdge);
        return copy.builder.build(job);
    }

    private void addVertex(Vertex vertex) {
        int index = builder.addVertex(vertex.id(), vertex.label());
        if (indexById.containsKey(IdMap.canonical(vertex.id()))) {
            throw new IllegalArgumentException("Two vertices have the id " + vertex.id()
                    + " in different numeric types, which a snapshot takes for one id.");
        }
        indexById.put(IdMap.canonical(vertex.id()), index);
        PropertyCells.of(IteratorUtils.list(vertex.properties()), true, (name, cell) -> builder.set(name, index, cell));
    }

    private void addEdge(Edge edge) {
        int row = builder.addEdge(indexOf(edge.outVertex(), edge), indexOf(edge.inVertex(), edge), edge.label());
        builder.set(ColumnName.EDGE_IDS, row, edge.id());
        edge.properties()
                .forEachRemaining(
                        property -> builder.set(ColumnName.edgeValues(property.key()), row, property.value()));
    }

    private int indexOf(Vertex end, Edge edge) {
        int index = indexById.getOrDefault(IdMap.canonical(end.id()), IdMap.NONE);
        if (index == IdMap.NONE) {
            throw new IllegalStateException("The edge " + edge.id() + " has an end, " + end.id()
                    + ", that is not among the graph's vertices. Take the snapshot while nothing writes to the graph.");
        }
        return index;
    }

    private static <T> void forEach(String stage, Iterator<T> elements, Job job, Consumer<T> action) {
        job.stage(stage, 0);
        try {
            while (elements.hasNext()) {
                job.checkCancelled();
                action.accept(elements.next());
                job.advance(1);
            }
        } finally {
            CloseableIterator.closeIterator(elements);
        }
    }
}
