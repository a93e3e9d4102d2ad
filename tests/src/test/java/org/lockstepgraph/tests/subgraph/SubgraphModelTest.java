package org.lockstepgraph.tests.subgraph;

import static org.apache.tinkerpop.gremlin.process.traversal.P.gt;
import static org.apache.tinkerpop.gremlin.process.traversal.P.lt;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.bothE;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.has;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.util.GremlinValueComparator;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.subgraph.Subgraph;
import org.lockstepgraph.subgraph.SubgraphQuery;
import org.lockstepgraph.tests.computer.RandomGraph;

/** Random queries on a view and on the store, against the definition worked out with sets on a TinkerGraph. */
class SubgraphModelTest {
    private static final Comparator<Element> BY_ID =
            Comparator.comparing(Element::id, GremlinValueComparator.ORDERABILITY);
    private static final Comparator<Edge> BY_ENDS = Comparator.<Edge, Vertex>comparing(Edge::outVertex, BY_ID)
            .thenComparing(Edge::inVertex, BY_ID)
            .thenComparing(BY_ID);

    private enum VertexTest {
        NONE,
        AGE,
        DEGREE
    }

    private record Query(
            List<Object> starts,
            int steps,
            List<String> out,
            List<String> in,
            List<String> both,
            boolean heavyEdgesOnly,
            VertexTest vertexTest) {
        static Query random(List<Object> ids, Random random) {
            return new Query(
                    random.ints(1 + random.nextInt(3), 0, ids.size())
                            .mapToObj(ids::get)
                            .toList(),
                    random.nextInt(5),
                    labels(random),
                    labels(random),
                    labels(random),
                    random.nextInt(3) == 0,
                    random.nextInt(5) < 3
                            ? VertexTest.NONE
                            : random.nextBoolean() ? VertexTest.AGE : VertexTest.DEGREE);
        }

        static List<String> labels(Random random) {
            return Stream.of("knows", "likes", "near", "*")
                    .filter(label -> random.nextInt(6) == 0)
                    .toList();
        }

        Subgraph run(LockstepGraph graph) {
            SubgraphQuery query = graph.subgraph(starts.toArray()).steps(steps);
            query = out.isEmpty() ? query : query.out(out.toArray(String[]::new));
            query = in.isEmpty() ? query : query.in(in.toArray(String[]::new));
            query = both.isEmpty() ? query : query.both(both.toArray(String[]::new));
            query = heavyEdgesOnly ? query.edgeFilter(has("weight", gt(0.5))) : query;
            return switch (vertexTest) {
                case NONE -> query.run();
                case AGE -> query.vertexFilter(has("age", gt(0))).run();
                case DEGREE -> query.vertexFilter(bothE().count().is(lt(7))).run();
            };
        }

        List<Subgraph.Row> model(Graph graph) {
            Set<Vertex> frontier = IteratorUtils.set(graph.vertices(starts.toArray()));
            Set<Vertex> reached = new HashSet<>(frontier);
            Set<Edge> seen = new HashSet<>();
            List<Subgraph.Row> rows = new ArrayList<>();
            for (int step = 0; !frontier.isEmpty(); step++) {
                Set<Vertex> next = new HashSet<>();
                List<Edge> found = new ArrayList<>();
                for (Edge edge : IteratorUtils.list(graph.edges())) {
                    for (Direction way : List.of(Direction.OUT, Direction.IN)) {
                        Vertex far = edge.vertices(way.opposite()).next();
                        if (!frontier.contains(edge.vertices(way).next()) || !follows(edge, way)) {
                            continue;
                        } else if (step < steps && passes(far) && reached.add(far)) {
                            next.add(far);
                        }
                        if (reached.contains(far) && seen.add(edge)) {
                            found.add(edge);
                        }
                    }
                }
                found.sort(BY_ENDS);
                rows.add(new Subgraph.Row(step, frontier.stream().sorted(BY_ID).toList(), found));
                frontier = next;
            }
            return rows;
        }

        boolean follows(Edge edge, Direction way) {
            boolean labelled = (out.isEmpty() && in.isEmpty() && both.isEmpty())
                    || Stream.concat((way == Direction.OUT ? out : in).stream(), both.stream())
                            .anyMatch(label -> label.equals("*") || label.equals(edge.label()));
            return labelled && (!heavyEdgesOnly || edge.<Double>value("weight") > 0.5);
        }

        boolean passes(Vertex vertex) {
            return switch (vertexTest) {
                case NONE -> true;
                case AGE -> vertex.<Integer>property("age").orElse(0) > 0;
                case DEGREE -> IteratorUtils.count(vertex.edges(Direction.BOTH)) < 7;
            };
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theViewAndTheStoreGiveTheModelsRows(long seed) {
        var data = new RandomGraph(seed, 70, 160);
        var random = new Random(seed);
        try (LockstepGraph viewed = data.lockstep(true, 2);
                LockstepGraph stored = data.lockstep(false, 2)) {
            Graph model = data.tinker();
            viewed.traversal().withComputer().V().count().next();
            int onView = 0;
            for (int round = 0; round < 120; round++) {
                List<Object> ids = model.traversal().V().id().toList();
                // Changes begin halfway, and stay uncommitted for a while, so that the view has an overlay.
                if (round >= 50 && round % 5 == 0) {
                    long change = random.nextLong();
                    int number = round;
                    Stream.of(model, viewed, stored).forEach(graph -> change(graph, ids, number, new Random(change)));
                }
                if (round == 100) {
                    Stream.of(viewed, stored).forEach(graph -> graph.tx().commit());
                    viewed.traversal().withComputer().V().count().next();
                }
                Query query = Query.random(model.traversal().V().id().toList(), random);
                List<String> expected = describe(query.model(model));
                Subgraph fromView = query.run(viewed);
                assertThat(describe(fromView.rows())).as("view: %s", query).isEqualTo(expected);
                assertThat(describe(query.run(stored).rows()))
                        .as("store: %s", query)
                        .isEqualTo(expected);
                onView += fromView.plan().toString().contains("on the view") ? 1 : 0;
            }
            assertThat(onView).isGreaterThan(90);
        }
    }

    private static void change(Graph graph, List<Object> ids, int number, Random random) {
        Vertex vertex = graph.vertices(ids.get(random.nextInt(ids.size()))).next();
        Vertex other = graph.vertices(ids.get(random.nextInt(ids.size()))).next();
        Stream<Edge> first =
                IteratorUtils.stream(vertex.edges(Direction.BOTH)).sorted(BY_ID).limit(1);
        switch (random.nextInt(6)) {
            case 0 -> vertex.remove();
            case 1 -> vertex.property(VertexProperty.Cardinality.single, "age", random.nextInt(5) - 2);
            case 2 -> first.forEach(Edge::remove);
            case 3 -> first.forEach(edge -> edge.property("weight", edge.<Double>value("weight") > 0.5 ? 0.1 : 9.0));
            case 4 -> RandomGraph.addEdge(vertex, other, (long) number, random);
            default ->
                RandomGraph.addEdge(RandomGraph.addVertex(graph, "new" + number, random), other, (long) number, random);
        }
    }

    private static List<String> describe(List<Subgraph.Row> rows) {
        return rows.stream()
                .flatMap(row -> Stream.concat(row.vertices().stream(), row.edges().stream())
                        .map(element -> row.step() + " " + element + " " + describe(element)))
                .toList();
    }

    private static String describe(Element element) {
        return element.label()
                + IteratorUtils.stream(element.properties())
                        .map(p -> p.key() + "=" + p.value() + (p instanceof Element meta ? describe(meta) : ""))
                        .sorted()
                        .toList();
    }
}
