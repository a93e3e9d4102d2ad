package org.lockstepgraph.tests.computer;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.both;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.has;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.hasLabel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.jsr223.JavaTranslator;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.language.grammar.VariableResolver;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValue;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.ProductiveByStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lockstepgraph.LockstepGraph;

/** Where rewriting a traversal for arrays could change its meaning, and what explain() and profile() say of it. */
class ArrayCasesTest {
    private static final RandomGraph RANDOM = new RandomGraph(0, 60, 150);

    private final LockstepGraph graph = Graphs.warm(RANDOM.lockstep(true, 2));
    private final GraphTraversalSource g = graph.traversal();

    @AfterEach
    void close() {
        graph.close();
    }

    private static boolean ranOnArrays(Traversal<?, ?> traversal) {
        TraversalMetrics profile = traversal.profile().next();
        return !Answers.annotations(profile, "view").isEmpty()
                || Answers.annotations(profile, "engine").stream()
                        .anyMatch(engine -> engine.toString().startsWith("arrays"));
    }

    private static Named<Function<GraphTraversalSource, Traversal<?, ?>>> query(
            String name, Function<GraphTraversalSource, Traversal<?, ?>> query) {
        return Named.of(name, query);
    }

    static Stream<Named<Function<GraphTraversalSource, Traversal<?, ?>>>> traverserState() {
        return Stream.of(
                query("label", g -> g.V().out().as("a").out().select("a")),
                query(
                        "later label",
                        g -> g.V().out().out().as("a").in().where(P.neq("a")).count()),
                query("path", g -> g.V().out().out().path()),
                query("simplePath", g -> g.V().both().both().simplePath().count()),
                query(
                        "sack",
                        g -> g.withSack(1)
                                .V()
                                .out()
                                .sack(Operator.sum)
                                .by("age")
                                .out()
                                .sack()),
                query("tree", g -> g.V(RANDOM.id(0)).out().out().tree()),
                query(
                        "side effect",
                        g -> g.V().out().aggregate("x").out().count().cap("x").unfold()),
                query("loops under both()", g -> g.V().both().groupCount()),
                query("loops under bothE()", g -> g.V().bothE().bothV().groupCount()),
                query(
                        "otherV",
                        g -> g.V().bothE()
                                .has("age")
                                .otherV()
                                .dedup()
                                .values("name")
                                .fold()),
                query("a label named twice", g -> g.V().out("knows", "knows").count()),
                query(
                        "several values",
                        g -> g.V().out().has("tags", 1).values("tags").sum()),
                query(
                        "unproductive by()",
                        g -> g.withStrategies(ProductiveByStrategy.instance())
                                .V()
                                .out()
                                .groupCount()
                                .by("age")));
    }

    @ParameterizedTest
    @MethodSource("traverserState")
    void answersAsTinkerGraphDoes(Function<GraphTraversalSource, Traversal<?, ?>> query) {
        GraphTraversalSource tinker = RANDOM.tinker().traversal();
        assertThat(Answers.sorted(query.apply(g))).isNotEmpty().isEqualTo(Answers.sorted(query.apply(tinker)));
    }

    @Test
    void subgraphAndPartitionStrategiesHoldOnArrays() {
        var subgraph = SubgraphStrategy.build()
                .vertices(hasLabel("person", "place"))
                .edges(has("age", P.gt(0)))
                .create();
        var partition = PartitionStrategy.build()
                .partitionKey("name")
                .readPartitions("ada", "bob")
                .create();
        List<Function<GraphTraversalSource, Traversal<?, ?>>> queries = List.of(
                source -> source.withStrategies(subgraph)
                        .V()
                        .out()
                        .both()
                        .groupCount()
                        .by(T.label),
                source -> source.withStrategies(subgraph).E().values("weight").sum(),
                source -> source.withStrategies(partition).V().groupCount().by("age"),
                source -> source.withStrategies(partition).V().out().count());
        for (var query : queries) {
            assertThat(Answers.sorted(query.apply(g)))
                    .isEqualTo(Answers.sorted(query.apply(RANDOM.tinker().traversal())));
            assertThat(ranOnArrays(query.apply(g))).isTrue();
        }
    }

    @Test
    void theFastPathIsTakenHoweverTheQueryArrives() {
        String text = "g.V(%s).out(%s).has('age', gt(%s)).out().count()";
        var variables =
                new VariableResolver.DefaultVariableResolver(Map.of("vid", -3L, "label1", "knows", "least", -5));
        for (GraphTraversalSource source : List.of(g, g.withComputer())) {
            Function<GraphTraversalSource, Traversal<?, ?>> inJava =
                    from -> from.V(-3L).out("knows").has("age", P.gt(-5)).out().count();
            List<Supplier<Traversal<?, ?>>> forms = List.of(
                    () -> inJava.apply(source),
                    () -> JavaTranslator.of(source)
                            .translate(inJava.apply(g).asAdmin().getBytecode()),
                    () -> source.V(GValue.of("id", -3L))
                            .out(GValue.of("label", "knows"))
                            .has("age", P.gt(GValue.of("least", -5)))
                            .out()
                            .count(),
                    () -> (Traversal<?, ?>)
                            GremlinQueryParser.parse(text.formatted(-3, "'knows'", -5), new GremlinAntlrToJava(source)),
                    () -> (Traversal<?, ?>) GremlinQueryParser.parse(
                            text.formatted("vid", "label1", "least"), new GremlinAntlrToJava(source, variables)));
            Object expected = inJava.apply(RANDOM.tinker().traversal()).next();
            assertThat((Long) expected).isPositive();
            assertThat(forms).allSatisfy(form -> {
                assertThat((Object) form.get().next()).isEqualTo(expected);
                assertThat(ranOnArrays(form.get())).isTrue();
            });
        }
    }

    static Stream<List<Object>> columns() {
        return Stream.of(
                List.of(Integer.MAX_VALUE, 1),
                List.of(Integer.MAX_VALUE, 1, -5),
                List.of(Long.MAX_VALUE, 1L),
                List.of(Long.MIN_VALUE, Long.MAX_VALUE, 0L),
                List.of(1, 2L, 2.5f),
                List.of((byte) 100, (byte) 100),
                List.of(new BigDecimal("0.1"), 2),
                List.of(Double.NaN, 1.5, Double.NEGATIVE_INFINITY, -0.0, 0.0),
                List.of(Double.NaN, Double.NaN),
                List.of(Double.MAX_VALUE, Double.MAX_VALUE),
                Arrays.asList(null, 3, null),
                Arrays.asList(null, null),
                List.of("b", "a", 1),
                List.of(true, false));
    }

    @ParameterizedTest
    @MethodSource("columns")
    void promotionOverflowNanAndNullAreGremlins(List<Object> values) {
        List<Function<GraphTraversal<Vertex, Vertex>, Traversal<?, ?>>> ends = List.of(
                t -> t.values("x").sum(),
                t -> t.values("x").mean(),
                t -> t.values("x").min(),
                t -> t.values("x").max(),
                t -> t.values("x").dedup().count(),
                t -> t.groupCount().by("x"),
                t -> t.order().by("x").values("x"),
                t -> t.has("x", P.gte(0)).values("x"),
                t -> t.has("x", P.not(P.lt(0.0))).values("x"),
                t -> t.has("x", P.eq(null)).count(),
                t -> t.has("x", TextP.startingWith("a")).count());
        try (LockstepGraph on = holding(values, true);
                LockstepGraph off = holding(values, false)) {
            for (var end : ends) {
                assertThat(outcome(end.apply(on.traversal().V())))
                        .as("%s", end.apply(on.traversal().V()))
                        .isEqualTo(outcome(end.apply(off.traversal().V())));
            }
        }
    }

    private static LockstepGraph holding(List<Object> values, boolean accelerate) {
        LockstepGraph holder = LockstepGraph.open(new MapConfiguration(
                Map.of("lockstep.accelerate", accelerate, "lockstep.allowNullPropertyValues", true)));
        values.forEach(value -> holder.addVertex("x", value));
        holder.addVertex();
        holder.tx().commit();
        return Graphs.warm(holder);
    }

    private static Object outcome(Traversal<?, ?> traversal) {
        try {
            return Answers.inOrder(traversal);
        } catch (RuntimeException e) {
            return e.getClass();
        }
    }

    @Test
    void aCountThatWouldOverflowIsAnError() {
        for (GraphTraversalSource source : List.of(g, g.withComputer())) {
            assertThat(source.V().repeat(both()).times(12).count().next()).isGreaterThan(Integer.MAX_VALUE);
            assertThatThrownBy(() -> source.V().repeat(both()).times(30).count().next())
                    .hasMessageContaining("more than 9223372036854775807 traversers");
        }
    }

    @Test
    void aLimitReadsLittleMoreThanItGives() {
        assertThat(g.V().repeat(both()).times(30).limit(3).count().next()).isEqualTo(3);
        try (LockstepGraph large = Graphs.warm(new RandomGraph(0, 3000, 6000).lockstep(true, 2))) {
            TraversalMetrics profile =
                    large.traversal().V().both().both().limit(2).profile().next();
            List<Metrics> operators = profile.getMetrics().stream()
                    .<Metrics>flatMap(row -> row.getNested().stream())
                    .toList();
            assertThat(operators).extracting(Metrics::getName).containsExactly("both", "both", "range(0,2)");
            assertThat(operators)
                    .allSatisfy(row -> assertThat(row.getCount(TraversalMetrics.TRAVERSER_COUNT_ID))
                            .isBetween(2L, 300L));
        }
    }

    @Test
    void aLookupNeverBuildsTheViewButAWholeGraphTraversalDoes() {
        try (LockstepGraph cold = RANDOM.lockstep(true, 2)) {
            cold.createIndex("name", Vertex.class);
            cold.tx().commit();
            GraphTraversalSource source = cold.traversal();
            for (int round = 0; round < 2; round++) {
                assertThat(ranOnArrays(source.V(-3L).out().out().count())).isEqualTo(round == 1);
                assertThat(ranOnArrays(source.V().has("name", "ada").out().count()))
                        .isEqualTo(round == 1);
                assertThat(ranOnArrays(source.V().has("age", 3).limit(1))).isEqualTo(round == 1);
                assertThat(ranOnArrays(source.V().out().count())).isTrue();
            }
        }
    }

    @Test
    void aTraversalThatWritesSeesItsOwnWrites() {
        try (LockstepGraph plain = RANDOM.lockstep(false, 2)) {
            Function<GraphTraversalSource, Traversal<?, ?>> query =
                    source -> source.V().has("age").out().property("age", 1).count();
            assertThat((Object) query.apply(g).next())
                    .isEqualTo(query.apply(plain.traversal()).next());
        }
    }

    @Test
    void explainAndProfileSayWhatRunsWhereAndWhyNot() {
        assertThat(plan(g.V().out("knows").out().count())).contains("OnArrays([out(knows), sumOfDegrees(outE)])");
        assertThat(plan(g.V().out().project("a"))).contains("OnArrays([out] until ProjectStep");
        assertThat(plan(g.V().out().path())).contains("NotOnArrays(PathStep needs the traversers' paths)");
        assertThat(plan(g.withComputer().V().pageRank().values("age").max()))
                .contains("Engines(kernel; arrays[has(age), max(age)])");
        assertThat(Answers.annotations(g.V().out().count().profile().next(), "view"))
                .containsExactly("automatic");
        assertThat(Answers.annotations(g.V().values("tags").sum().profile().next(), "not on arrays"))
                .containsExactly("a vertex has several values under 'tags'");
        assertThat(g.withComputer()
                        .V()
                        .pageRank()
                        .values("age")
                        .max()
                        .profile()
                        .next()
                        .toString())
                .contains("PageRankVertexProgram", "engine=kernel", "engine=arrays", "max(age)");
    }

    private static String plan(Traversal<?, ?> traversal) {
        String explanation = traversal.explain().prettyPrint(Integer.MAX_VALUE / 2);
        return explanation.substring(explanation.indexOf("Final Traversal"));
    }
}
