package org.lockstepgraph.spark;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.lockstepgraph.computer.element.PropertyCells;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnBuilder;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.Several;

/** Writes what a program computed into the calling thread's transaction, all or nothing, as our own computer does. */
final class WriteBack {
    private WriteBack() {}

    /**
     * Returns whether any vertex also holds traversers, which are for the next job and are not written.
     *
     * @param sawAll whether the program saw every stored property, so that one which is missing now was removed by it
     */
    static boolean write(Image result, Set<String> computeKeys, boolean sawAll, SparkGraph graph) {
        List<String> keys = computeKeys.stream()
                .filter(key -> !key.equals(TraversalVertexProgram.HALTED_TRAVERSERS))
                .toList();
        int size = Math.toIntExact(result.vertices());
        var ids = new ColumnBuilder(size);
        Map<ColumnName, ColumnBuilder> builders = new HashMap<>();
        Function<ColumnName, ColumnBuilder> column =
                name -> builders.computeIfAbsent(name, unused -> new ColumnBuilder(size));
        boolean holdsTraversers = false;
        try (Job job = graph.host.pool().start("Writing results back");
                var stars = new ImageReader(result.blocks(), graph.workspace.hadoop())) {
            job.stage("reading", size);
            for (int i = 0; i < size; i++) {
                job.checkCancelled();
                job.advance(1);
                int row = i;
                Vertex star = stars.next();
                ids.set(row, star.id());
                holdsTraversers |= has(star, TraversalVertexProgram.HALTED_TRAVERSERS);
                for (String key : keys) {
                    List<VertexProperty<Object>> properties = IteratorUtils.list(star.properties(key));
                    PropertyCells.of(
                            properties,
                            false,
                            (name, cell) -> column.apply(name).set(row, cell));
                    if (sawAll && properties.isEmpty() && isStored(graph, star.id(), key)) {
                        column.apply(ColumnName.vertexValues(key)).set(row, Several.NONE);
                    }
                }
            }
        }
        if (!builders.isEmpty()) {
            Map<ColumnName, Column> columns = new HashMap<>();
            builders.forEach((name, builder) -> columns.put(name, builder.build()));
            graph.host.write(new IdMap(ids.build()), columns);
        }
        return holdsTraversers;
    }

    private static boolean isStored(Graph graph, Object id, String key) {
        Iterator<Vertex> found = graph.vertices(id);
        return found.hasNext() && has(found.next(), key);
    }

    private static boolean has(Vertex vertex, String key) {
        return vertex.properties(key).hasNext();
    }
}
