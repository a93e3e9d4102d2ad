package org.lockstepgraph.computer.bsp;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.VertexComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.util.ComputerGraph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.element.Elements;
import org.lockstepgraph.computer.element.SnapshotVertex;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.Snapshot;

/** The vertices of one running program, each made once, and the columns of its compute keys. */
final class StarGraph {
    private final Elements elements;
    private final Map<String, ComputeColumn> columns = new HashMap<>();
    private final @Nullable StarVertex[] vertices;

    /**
     * Makes adjacent vertices. They are of TinkerPop's own class, because detaching any other that hides its label
     * costs an exception.
     */
    private final ComputerGraph adjacents;

    StarGraph(Elements elements, Set<VertexComputeKey> keys) {
        Snapshot snapshot = elements.snapshot();
        this.elements = elements;
        this.vertices = new StarVertex[snapshot.vertexCount()];
        this.adjacents =
                (ComputerGraph) ComputerGraph.mapReduce(elements.vertex(0)).graph();
        for (VertexComputeKey key : keys) {
            boolean shadows = snapshot.vertexKeys().contains(key.getKey());
            columns.put(key.getKey(), new ComputeColumn(key, shadows, snapshot.vertexCount()));
        }
    }

    Elements elements() {
        return elements;
    }

    /** For the one worker that holds the vertex in this superstep. */
    StarVertex vertex(int index) {
        StarVertex vertex = vertices[index];
        if (vertex == null) {
            vertex = new StarVertex(this, index);
            vertices[index] = vertex;
        }
        return vertex;
    }

    Vertex adjacent(int index) {
        return adjacents.new ComputerAdjacentVertex(elements.vertex(index));
    }

    /** The index of any kind of vertex, or {@link IdMap#NONE} if the job does not see it. */
    int indexOf(Vertex vertex) {
        Vertex base =
                vertex instanceof ComputerGraph.ComputerAdjacentVertex adjacent ? adjacent.getBaseVertex() : vertex;
        int index = base instanceof SnapshotVertex own && own.elements().snapshot() == elements.snapshot()
                ? own.index()
                : elements.snapshot().vertexIds().indexOf(vertex.id());
        return index != IdMap.NONE && elements.visibility().showsVertex(index) ? index : IdMap.NONE;
    }

    /** Null unless it is a compute key. */
    @Nullable
    ComputeColumn column(@Nullable String key) {
        return columns.get(key);
    }

    /** What the program wrote under the keys that outlive it. */
    Map<ColumnName, Column> results(Job job) {
        Map<ColumnName, Column> results = new HashMap<>();
        for (ComputeColumn column : columns.values()) {
            if (!column.isTransient) {
                column.addTo(results, job);
            }
        }
        return results;
    }
}
