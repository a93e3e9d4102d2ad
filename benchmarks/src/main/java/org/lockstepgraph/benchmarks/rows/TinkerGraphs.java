package org.lockstepgraph.benchmarks.rows;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Dataset;

/** The generated graphs as TinkerGraphs, each built once in a JVM. */
final class TinkerGraphs {
    private static final Map<Bench, TinkerGraph> BUILT = new HashMap<>();

    private TinkerGraphs() {}

    static TinkerGraph of(Bench bench) {
        return BUILT.computeIfAbsent(bench, unused -> build(bench.generate()));
    }

    private static TinkerGraph build(Dataset data) {
        TinkerGraph graph = TinkerGraph.open();
        Vertex[] vertices = new Vertex[data.vertexCount()];
        for (int v = 0; v < vertices.length; v++) {
            vertices[v] = graph.addVertex(
                    ArrayUtils.addAll(data.properties(v), T.id, (long) v, T.label, Dataset.VERTEX_LABEL));
        }
        for (int e = 0; e < data.edgeCount(); e++) {
            vertices[data.source(e)].addEdge(
                    Dataset.EDGE_LABEL, vertices[data.target(e)], Dataset.WEIGHT, data.weight(e));
        }
        return graph;
    }
}
