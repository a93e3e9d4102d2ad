package org.lockstepgraph.tests.computer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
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
                    .as(
                            "seed %d: %s",
                            seed,
                            new RandomTraversal(seed, random, false)
                                    .build(tinker)
                                    .asAdmin()
                                    .getBytecode())
                    .isEqualTo(answer(seed, random, false, tinker));
            TraversalMetrics profile = new RandomTraversal(seed, random, false)
                    .build(arrays)
                    .profile()
                    .next();
            onArrays += Answers.annotations(profile, "view").size();
        }
        assertThat(onArrays).isGreaterThan(TRAVERSALS * 3 / 4);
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
                String query = "seed " + seed + ": "
                        + new RandomTraversal(seed, random, true)
                                .build(tinker)
                                .asAdmin()
                                .getBytecode();
                List<String> expected = answer(seed, random, true, tinker);
                assertThat(answer(seed, random, true, on.traversal().withComputer(computer)))
                        .as("on, %s", query)
                        .isEqualTo(expected);
                assertThat(answer(seed, random, true, off.traversal().withComputer(computer)))
                        .as("off, %s", query)
                        .isEqualTo(expected);
                TraversalMetrics profile = new RandomTraversal(seed, random, true)
                        .build(on.traversal().withComputer())
                        .profile()
                        .next();
                onArrays += Answers.annotations(profile, "engine").equals(List.of("supersteps")) ? 0 : 1;
            }
            assertThat(onArrays).isGreaterThan(TRAVERSALS / 2 * 3 / 4);
        }
    }
}
