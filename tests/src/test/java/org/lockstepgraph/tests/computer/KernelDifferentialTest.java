package org.lockstepgraph.tests.computer;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.bothE;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.has;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.hasLabel;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.inE;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.outE;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.clustering.peerpressure.PeerPressureVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.search.path.ShortestPathVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ConnectedComponent;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PageRank;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PeerPressure;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ShortestPath;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lockstepgraph.LockstepGraph;

/** The four algorithm steps, as kernels and in supersteps, against TinkerGraphComputer. */
class KernelDifferentialTest {
    private static final String KEY = "result";
    private static final String KERNEL = "kernel";
    private static final String SUPERSTEPS = "supersteps";

    private record Case(String engine, BiFunction<GraphTraversalSource, RandomGraph, GraphTraversal<?, ?>> query) {}

    private static Named<Case> kernel(String name, Function<GraphTraversalSource, GraphTraversal<?, ?>> query) {
        return Named.of(name, new Case(KERNEL, (g, graph) -> query.apply(g)));
    }

    private static Named<Case> generic(String name, Function<GraphTraversalSource, GraphTraversal<?, ?>> query) {
        return Named.of(name, new Case(SUPERSTEPS, (g, graph) -> query.apply(g)));
    }

    private static Named<Case> paths(String name, String engine, UnaryOperator<GraphTraversal<?, ?>> options) {
        return Named.of(
                name,
                new Case(
                        engine,
                        (g, graph) -> options.apply(
                                g.V(graph.id(0), graph.id(5), graph.id(19)).shortestPath())));
    }

    private static GraphTraversal<?, ?> rows(GraphTraversal<?, ?> algorithm, String propertyOption) {
        return algorithm.with(propertyOption, KEY).project("id", KEY).by(T.id).by(KEY);
    }

    private static GraphTraversal<?, ?> ranks(GraphTraversal<?, ?> algorithm) {
        return rows(algorithm, PageRank.propertyName);
    }

    private static GraphTraversal<?, ?> components(GraphTraversal<?, ?> algorithm) {
        return rows(algorithm, ConnectedComponent.propertyName);
    }

    private static GraphTraversal<?, ?> clusters(GraphTraversal<?, ?> algorithm) {
        return rows(algorithm, PeerPressure.propertyName);
    }

    static Stream<Named<Case>> pageRanks() {
        return Stream.of(
                kernel("defaults", g -> ranks(g.V().pageRank())),
                kernel("alpha, times", g -> ranks(g.V().pageRank(0.5).with(PageRank.times, 3))),
                kernel("no round", g -> ranks(g.V().pageRank().with(PageRank.times, 0))),
                kernel("labels", g -> ranks(g.V().pageRank().with(PageRank.edges, outE("knows", "near")))),
                kernel("in", g -> ranks(g.V().pageRank().with(PageRank.edges, inE("likes")))),
                kernel("both", g -> ranks(g.V().pageRank().with(PageRank.edges, bothE()))),
                kernel("unknown label", g -> ranks(g.V().pageRank().with(PageRank.edges, outE("none")))),
                kernel("seeded", g -> ranks(g.V().hasLabel("person").pageRank())),
                kernel("seeded with bulks", g -> ranks(g.V().out("knows").pageRank())),
                generic(
                        "filtered edges",
                        g -> ranks(g.V().pageRank().with(PageRank.edges, outE().has("age", P.gt(0))))));
    }

    static Stream<Named<Case>> exactCases() {
        return Stream.of(
                kernel("components", g -> components(g.V().connectedComponent())),
                kernel(
                        "components by label",
                        g -> components(g.V().connectedComponent().with(ConnectedComponent.edges, bothE("near")))),
                kernel(
                        "components out",
                        g -> components(g.V().connectedComponent().with(ConnectedComponent.edges, outE()))),
                kernel(
                        "components in",
                        g -> components(g.V().connectedComponent().with(ConnectedComponent.edges, inE("knows")))),
                kernel("components, seeded", g -> components(g.V().out().connectedComponent())),
                kernel(
                        "components from the master",
                        g -> components(g.V().dedup().connectedComponent())),
                generic(
                        "components, filtered",
                        g -> components(g.V().connectedComponent().with(ConnectedComponent.edges, bothE().has("age")))),
                kernel(
                        "a chain",
                        g -> clusters(g.V().hasLabel("person")
                                .connectedComponent()
                                .out("knows")
                                .peerPressure())),
                kernel(
                        "a chain, partly on arrays",
                        g -> clusters(g.V().hasLabel("person")
                                .connectedComponent()
                                .out()
                                .optional(outE("near").inV())
                                .peerPressure())),
                kernel(
                        "paths, counted and tested",
                        g -> g.V().hasLabel("place").shortestPath().count().is(P.gt(0))),
                kernel(
                        "paths, unfolded",
                        g -> g.V().hasLabel("place").shortestPath().unfold().groupCount()),
                kernel("clusters", g -> clusters(g.V().peerPressure())),
                kernel("clusters, times", g -> clusters(g.V().peerPressure().with(PeerPressure.times, 2))),
                kernel("clusters, no round", g -> clusters(g.V().peerPressure().with(PeerPressure.times, 0))),
                kernel("clusters both", g -> clusters(g.V().peerPressure().with(PeerPressure.edges, bothE("knows")))),
                kernel("clusters in", g -> clusters(g.V().peerPressure().with(PeerPressure.edges, inE()))),
                kernel("clusters, seeded", g -> clusters(g.V().out("likes").peerPressure())),
                paths("paths", KERNEL, t -> t),
                paths("paths with edges", KERNEL, t -> t.with(ShortestPath.includeEdges)),
                paths("paths in", KERNEL, t -> t.with(ShortestPath.edges, Direction.IN)),
                paths("paths by label", KERNEL, t -> t.with(ShortestPath.edges, bothE("knows", "near"))),
                paths(
                        "paths by label, with edges",
                        KERNEL,
                        t -> t.with(ShortestPath.edges, bothE("knows", "near")).with(ShortestPath.includeEdges)),
                paths("paths to targets", KERNEL, t -> t.with(ShortestPath.target, has("age", 3))),
                paths("paths to none", KERNEL, t -> t.with(ShortestPath.target, has("age", 99))),
                paths("paths within 2", KERNEL, t -> t.with(ShortestPath.maxDistance, 2)),
                paths("weighted paths", KERNEL, t -> t.with(ShortestPath.distance, "weight")),
                paths(
                        "weighted paths within 1.5",
                        KERNEL,
                        t -> t.with(ShortestPath.distance, "weight")
                                .with(ShortestPath.maxDistance, 1.5)
                                .with(ShortestPath.includeEdges)),
                paths(
                        "zero and missing weights",
                        KERNEL,
                        t -> t.with(ShortestPath.distance, "age").with(ShortestPath.edges, Direction.OUT)),
                paths(
                        "computed weights",
                        SUPERSTEPS,
                        t -> t.with(ShortestPath.distance, values("weight").math("_*2"))),
                kernel(
                        "paths from the master",
                        g -> g.V().hasLabel("place").dedup().shortestPath()),
                kernel(
                        "paths with bulks",
                        g -> g.V().hasLabel("place").out("near").shortestPath()));
    }

    @ParameterizedTest
    @MethodSource("pageRanks")
    void pageRankEqualsTinkerGraphs(Case test) {
        forEachSetting(test, (expected, actual) -> {
            Map<Object, Double> ranks = byId(expected);
            assertThat(byId(actual))
                    .hasSameSizeAs(ranks)
                    .allSatisfy((id, rank) -> assertThat(rank).isCloseTo(ranks.get(id), within(1e-9)));
            assertThat(actual).hasSameSizeAs(expected);
        });
    }

    @ParameterizedTest
    @MethodSource("exactCases")
    void stepEqualsTinkerGraphs(Case test) {
        forEachSetting(
                test, (expected, actual) -> assertThat(Answers.text(actual)).isEqualTo(Answers.text(expected)));
    }

    static Stream<Named<Function<Graph, VertexProgram<?>>>> programs() {
        return Stream.of(
                Named.of(
                        "PageRank",
                        graph -> PageRankVertexProgram.build().epsilon(1e-3).create(graph)),
                Named.of(
                        "PageRank over stored ranks",
                        graph -> PageRankVertexProgram.build()
                                .property("quarters")
                                .iterations(4)
                                .create(graph)),
                Named.of(
                        "PageRank from a property",
                        graph -> PageRankVertexProgram.build()
                                .initialRank(outE().count().asAdmin())
                                .create(graph)),
                Named.of(
                        "PeerPressure",
                        graph -> PeerPressureVertexProgram.build().create(graph)),
                Named.of(
                        "ShortestPath",
                        graph -> ShortestPathVertexProgram.build()
                                .source(hasLabel("place"))
                                .target(hasLabel("thing"))
                                .create(graph)));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void programLeavesTheSameMemoryAndGraph(Function<Graph, VertexProgram<?>> program) throws Exception {
        for (int seed = 0; seed < 3; seed++) {
            var random = new RandomGraph(seed, 30, 50);
            List<String> expected = outcome(random.tinker(), program);
            for (boolean accelerate : new boolean[] {true, false}) {
                try (LockstepGraph graph = random.lockstep(accelerate, 2)) {
                    assertThat(outcome(graph, program))
                            .as("%s, %s", random, accelerate)
                            .isEqualTo(expected);
                }
            }
        }
    }

    /** TinkerGraphComputer cannot judge these: it fails on a filtered graph, or its sums depend on its hash order. */
    static Stream<Named<Function<GraphTraversalSource, GraphTraversal<?, ?>>>> withoutAnOracle() {
        Computer people = Computer.compute().vertices(hasLabel("person", "place"));
        Computer aged = Computer.compute().edges(bothE().has("age"));
        return Stream.of(
                Named.of("ranks of some", g -> ranks(g.withComputer(people).V().pageRank())),
                Named.of(
                        "ranks on some edges",
                        g -> ranks(g.withComputer(aged).V().pageRank())),
                Named.of(
                        "components of some",
                        g -> components(g.withComputer(people).V().connectedComponent())),
                Named.of(
                        "clusters of some",
                        g -> clusters(g.withComputer(people).V().peerPressure())),
                Named.of("paths among some", g -> g.withComputer(people).V().shortestPath()),
                Named.of(
                        "distributed votes",
                        g -> g.withComputer()
                                .V()
                                .program(PeerPressureVertexProgram.build()
                                        .distributeVote(true)
                                        .property(KEY)
                                        .create(g.getGraph()))
                                .project("id", KEY)
                                .by(T.id)
                                .by(KEY)),
                Named.of(
                        "distances that round",
                        g -> g.withComputer()
                                .V()
                                .hasLabel("place")
                                .shortestPath()
                                .with(ShortestPath.distance, "tenths")));
    }

    @ParameterizedTest
    @MethodSource("withoutAnOracle")
    void kernelEqualsSupersteps(Function<GraphTraversalSource, GraphTraversal<?, ?>> query) {
        for (int seed = 0; seed < 6; seed++) {
            var random = new RandomGraph(seed, 30, 60);
            try (LockstepGraph plain = random.lockstep(false, 1);
                    LockstepGraph fast = random.lockstep(true, 2)) {
                assertThat(Answers.sorted(query.apply(fast.traversal())))
                        .as("%s", random)
                        .isNotEmpty()
                        .isEqualTo(Answers.sorted(query.apply(plain.traversal())));
            }
        }
    }

    private static void forEachSetting(Case test, BiConsumer<List<?>, List<?>> compare) {
        for (int seed = 0; seed < 3; seed++) {
            var random = new RandomGraph(seed, 30 + 20 * seed, 40 + 35 * seed);
            List<?> expected = test.query()
                    .apply(random.tinker().traversal().withComputer(), random)
                    .toList();
            for (boolean accelerate : new boolean[] {true, false}) {
                try (LockstepGraph graph = random.lockstep(accelerate, 2)) {
                    for (int workers : new int[] {1, 2, 7}) {
                        GraphTraversalSource g = graph.traversal()
                                .withComputer(Computer.compute().workers(workers));
                        compare.accept(expected, test.query().apply(g, random).toList());
                    }
                    List<Object> engines = Answers.annotations(
                            test.query()
                                    .apply(graph.traversal().withComputer(), random)
                                    .profile()
                                    .next(),
                            "engine");
                    assertThat(engines.get(engines.size() - 2)).isEqualTo(accelerate ? test.engine() : SUPERSTEPS);
                }
            }
        }
    }

    private static List<String> outcome(Graph graph, Function<Graph, VertexProgram<?>> build) throws Exception {
        VertexProgram<?> program = build.apply(graph);
        ComputerResult result = graph.compute()
                .program(program)
                .result(GraphComputer.ResultGraph.NEW)
                .persist(GraphComputer.Persist.EDGES)
                .submit()
                .get();
        GraphTraversalSource g = result.graph().traversal();
        return List.of(
                Answers.text(result.memory().asMap()),
                program instanceof ShortestPathVertexProgram
                        ? ""
                        : "iteration " + result.memory().getIteration(),
                Answers.text(g.V().valueMap(true).toList()),
                Answers.text(g.E().elementMap().toList()));
    }

    private static Map<Object, Double> byId(List<?> rows) {
        Map<Object, Double> ranks = new HashMap<>();
        rows.forEach(row -> ranks.put(((Map<?, ?>) row).get("id"), (Double) ((Map<?, ?>) row).get(KEY)));
        return ranks;
    }
}
