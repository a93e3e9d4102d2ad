package org.lockstepgraph.tests.computer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.computer.SnapshotGraph;

/** Random traversals on arrays, as ordinary steps and on TinkerGraph. {@code -Dlockstep.traversals} sets how many. */
class ArrayDifferentialTest {
    private static final int TRAVERSALS = Integer.getInteger("lockstep.traversals", 300);

    private static List<String> answer(long seed, RandomGraph graph, boolean starOnly, GraphTraversalSource g) {
        return new RandomTraversal(seed, graph, starOnly).answer(g);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aSnapshotOfAnyGraphAnswersAsThatGraphDoes(int graphSeed) {
        var random = new RandomGraph(graphSeed, 40 + 60 * graphSeed, 90 + 120 * graphSeed);
        GraphTraversalSource tinker = random.tinker().traversal();
        GraphTraversalSource arrays = SnapshotGraph.of(tinker.getGraph()).traversal();
        int onArrays = 0;
        for (long seed = 1_000_000L * graphSeed; seed < 1_000_000L * graphSeed + TRAVERSALS; seed++) {
            assertThat(answer(seed, random, false, arrays))
                    .as(describe(seed, random, false, tinker))
                    .isEqualTo(answer(seed, random, false, tinker));
            TraversalMetrics profile = profile(seed, random, false, arrays);
            onArrays += Answers.annotations(profile, "view").size();
        }
        assertThat(onArrays).isGreaterThan(TRAVERSALS * 3 / 4);
    }

    /** Between traversals all three graphs get the same writes, which are committed only now and then. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aStoredGraphAnswersThroughOverlaysAndUncommittedWrites(int graphSeed) {
        var random = new RandomGraph(graphSeed, 150, 300);
        GraphTraversalSource tinker = random.tinker().traversal();
        try (LockstepGraph on = Graphs.warm(random.lockstep(true, 2));
                LockstepGraph off = random.lockstep(false, 2)) {
            int onArrays = 0;
            for (long seed = 1_000_000L * graphSeed; seed < 1_000_000L * graphSeed + TRAVERSALS; seed++) {
                for (Graph graph : List.of(tinker.getGraph(), on, off)) {
                    random.change(graph, seed);
                }
                if (seed % 5 == 0) {
                    on.tx().commit();
                    off.tx().commit();
                }
                List<String> expected = answer(seed, random, false, tinker);
                String query = describe(seed, random, false, tinker);
                assertThat(answer(seed, random, false, on.traversal()))
                        .as("on, %s", query)
                        .isEqualTo(expected);
                assertThat(answer(seed, random, false, off.traversal()))
                        .as("off, %s", query)
                        .isEqualTo(expected);
                onArrays += Answers.annotations(profile(seed, random, false, on.traversal()), "view")
                        .size();
                assertThat(Answers.annotations(profile(seed, random, false, off.traversal()), "view"))
                        .isEmpty();
            }
            assertThat(onArrays).isGreaterThan(TRAVERSALS / 2);
        }
    }

    /** Large enough that hops, filters and scans are shared among workers. */
    @Test
    void aLargeSnapshotAnswersAsTinkerGraphDoes() {
        var random = new RandomGraph(0, 20_000, 30_000);
        GraphTraversalSource tinker = random.tinker().traversal();
        GraphTraversalSource arrays = SnapshotGraph.of(tinker.getGraph()).traversal();
        List<Function<GraphTraversalSource, Traversal<?, ?>>> queries = List.of(
                g -> g.V().has("age", P.between(0, 7))
                        .out("knows", "near")
                        .groupCount()
                        .by("name"),
                g -> g.V().has("name", TextP.containing("a"))
                        .bothE()
                        .has("age", 1)
                        .otherV()
                        .values("quarters")
                        .sum(),
                g -> g.V().where(__.in().has("score", P.gte(1.5)))
                        .has("mixed", P.neq(1))
                        .label()
                        .groupCount(),
                g -> g.E().has("weight", P.gt(1))
                        .outV()
                        .dedup()
                        .has("big", P.gt(0))
                        .count());
        for (var query : queries) {
            assertThat(Answers.sorted(query.apply(arrays))).isEqualTo(Answers.sorted(query.apply(tinker)));
        }
    }

    private static String describe(long seed, RandomGraph graph, boolean starOnly, GraphTraversalSource g) {
        return "seed " + seed + ": "
                + new RandomTraversal(seed, graph, starOnly).build(g).asAdmin().getBytecode();
    }

    private static TraversalMetrics profile(long seed, RandomGraph graph, boolean starOnly, GraphTraversalSource g) {
        return new RandomTraversal(seed, graph, starOnly).build(g).profile().next();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void theComputerAnswersAsTinkerGraphDoes(int graphSeed) {
        var random = new RandomGraph(graphSeed, 40 + 30 * graphSeed, 90 + 60 * graphSeed);
        GraphTraversalSource tinker = random.tinker().traversal();
        Computer computer = Computer.compute().workers(List.of(1, 2, 7).get(graphSeed));
        try (LockstepGraph on = random.lockstep(true, 2);
                LockstepGraph off = random.lockstep(false, 2)) {
            int onArrays = 0;
            for (long seed = 1_000_000L * graphSeed; seed < 1_000_000L * graphSeed + TRAVERSALS / 2; seed++) {
                String query = describe(seed, random, true, tinker);
                List<String> expected = answer(seed, random, true, tinker);
                assertThat(answer(seed, random, true, on.traversal().withComputer(computer)))
                        .as("on, %s", query)
                        .isEqualTo(expected);
                assertThat(answer(seed, random, true, off.traversal().withComputer(computer)))
                        .as("off, %s", query)
                        .isEqualTo(expected);
                TraversalMetrics profile =
                        profile(seed, random, true, on.traversal().withComputer());
                onArrays += Answers.annotations(profile, "engine").equals(List.of("supersteps")) ? 0 : 1;
            }
            assertThat(onArrays).isGreaterThan(TRAVERSALS / 2 * 3 / 4);
        }
    }
}
