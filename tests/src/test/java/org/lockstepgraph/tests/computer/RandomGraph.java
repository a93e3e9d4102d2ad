package org.lockstepgraph.tests.computer;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.lockstepgraph.LockstepGraph;

/**
 * A seeded multigraph with loops, parallel edges, sinks, isolated vertices, several labels, and properties that are
 * missing, mixed or multiple. Its ids are longs, strings or both, by the seed.
 */
public record RandomGraph(long seed, int vertices, int edges) {
    public static final List<String> VERTEX_LABELS = List.of("person", "place", "thing");
    public static final List<String> EDGE_LABELS = List.of("knows", "likes", "near");
    public static final List<String> NAMES = List.of("ada", "alan", "grace", "Ada", "", "édith", "bob");

    private static final double[] SCORES = {0.0, -0.0, 0.25, 1.5, -2.0, 3.0, 40.0, Double.NaN, Double.POSITIVE_INFINITY
    };
    private static final List<Object> MIXED = List.of(1, 1L, 2.5, 3f, "one", true, new BigDecimal("2.5"), 7);

    public Object id(int vertex) {
        // Spread over one to three digits, so that text order and numeric order differ.
        long number = vertex * 7L - 3;
        return switch ((int) (seed % 3)) {
            case 0 -> number;
            case 1 -> "v" + number;
            default -> vertex % 2 == 0 ? (Object) number : "v" + number;
        };
    }

    public TinkerGraph tinker() {
        return fill(TinkerGraph.open());
    }

    public LockstepGraph lockstep(boolean accelerate, int workers) {
        var configuration = new BaseConfiguration();
        configuration.setProperty("lockstep.accelerate", accelerate);
        configuration.setProperty("lockstep.workers", workers);
        LockstepGraph graph = fill(LockstepGraph.open(configuration));
        graph.tx().commit();
        return graph;
    }

    private <G extends Graph> G fill(G graph) {
        var random = new Random(seed);
        List<Vertex> all = new ArrayList<>();
        for (int i = 0; i < vertices; i++) {
            all.add(addVertex(graph, id(i), random));
        }
        // The last tenth have no edges, and the tenth before them only incoming ones.
        for (int i = 0; i < edges; i++) {
            Vertex from = all.get(skewed(random, Math.max(1, vertices * 8 / 10)));
            Vertex to = random.nextInt(15) == 0 ? from : all.get(skewed(random, Math.max(1, vertices * 9 / 10)));
            addEdge(from, to, 10_000L + 2L * i, random);
            if (random.nextInt(10) == 0) {
                addEdge(from, to, 10_001L + 2L * i, random);
            }
        }
        return graph;
    }

    /** Makes one seeded write, the same on any provider's copy of this graph. */
    public void change(Graph graph, long changeSeed) {
        var random = new Random(new Random(changeSeed).nextLong());
        Object id = id(random.nextInt(vertices));
        Iterator<Vertex> found = graph.vertices(id, id(random.nextInt(vertices)));
        Vertex vertex = found.hasNext() ? found.next() : null;
        if (!graph.vertices(id).hasNext()) {
            addVertex(graph, id, random);
            return;
        }
        Vertex other = found.hasNext() ? found.next() : vertex;
        Optional<Edge> edge = IteratorUtils.stream(vertex.edges(Direction.BOTH))
                .min(Comparator.comparing(candidate -> (Long) candidate.id()));
        switch (random.nextInt(12)) {
            case 0 -> vertex.remove();
            case 1, 2 -> edge.ifPresent(Edge::remove);
            case 3 -> edge.ifPresent(chosen -> chosen.property("weight", 0.25 * random.nextInt(9)));
            case 4 -> vertex.property("age").remove();
            case 5 -> vertex.property("age", random.nextInt(12));
            case 6 -> vertex.property("name", pick(random, NAMES) + "x");
            default -> addEdge(vertex, other, 1_000_000L + changeSeed, random);
        }
    }

    public static Vertex addVertex(Graph graph, Object id, Random random) {
        Vertex vertex = graph.addVertex(T.id, id, T.label, pick(random, VERTEX_LABELS));
        vertex.property("rankOfId", id.hashCode());
        if (random.nextInt(8) > 0) {
            vertex.property("age", random.nextInt(12) - 2);
        }
        if (random.nextInt(8) > 0) {
            vertex.property("name", pick(random, NAMES));
        }
        if (random.nextBoolean()) {
            vertex.property("score", SCORES[random.nextInt(SCORES.length)]);
            vertex.property("quarters", random.nextInt(40) / 4.0 - 3);
            vertex.property("big", random.nextInt(5) * 3_000_000_000L);
            vertex.property("flag", random.nextBoolean());
        }
        if (random.nextBoolean()) {
            vertex.property("mixed", pick(random, MIXED));
        }
        for (int tags = random.nextInt(3); tags > 0; tags--) {
            vertex.property(VertexProperty.Cardinality.list, "tags", random.nextInt(4), "since", 2000 + tags);
        }
        return vertex;
    }

    public static Edge addEdge(Vertex from, Vertex to, Object id, Random random) {
        Edge edge = from.addEdge(pick(random, EDGE_LABELS), to, T.id, id);
        edge.property("weight", (1 + random.nextInt(8)) / 4.0);
        edge.property("tenths", (1 + random.nextInt(9)) / 10.0);
        if (random.nextInt(6) > 0) {
            edge.property("age", random.nextInt(4));
        }
        return edge;
    }

    static <C> C pick(Random random, List<C> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static int skewed(Random random, int bound) {
        return random.nextInt(4) == 0 ? random.nextInt(1 + random.nextInt(bound)) : random.nextInt(bound);
    }
}
