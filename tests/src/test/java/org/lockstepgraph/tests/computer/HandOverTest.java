package org.lockstepgraph.tests.computer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.HaltedTraverserStrategy;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.lockstepgraph.LockstepGraph;

/** Where array operators end, and ordinary steps, supersteps or the next job take over; all on the modern graph. */
class HandOverTest {
    private String testing;

    /** TinkerPop's test mode would attach the results, and so hide what they lack. */
    @BeforeEach
    void leaveTestMode() {
        testing = System.setProperty("is.testing", "false");
    }

    @AfterEach
    void restoreTestMode() {
        System.setProperty("is.testing", String.valueOf(testing));
    }

    private static void onAndOff(Consumer<GraphTraversalSource> check) {
        for (boolean accelerate : List.of(true, false)) {
            try (LockstepGraph graph = Graphs.modern(accelerate)) {
                // Builds the view.
                assertThat(graph.traversal().withComputer().V().count().next()).isEqualTo(6);
                check.accept(graph.traversal());
            }
        }
    }

    @Test
    void aCountInAFilterIsOfAllThatItsChildReaches() {
        onAndOff(g -> {
            assertThat(g.V().where(__.both().both().count().is(P.gt(5))).id().toList())
                    .containsExactlyInAnyOrder(1, 3, 4);
            for (GraphTraversalSource source : List.of(g, g.withComputer())) {
                assertThat(source.V()
                                .where(__.has("age").outE().count().is(P.lt(2)))
                                .id()
                                .toList())
                        .containsExactlyInAnyOrder(2, 3, 5, 6);
            }
        });
    }

    @Test
    void aFilterAfterALoopSeesWhatLaterStepsWrite() {
        onAndOff(g -> assertThat(g.V().emit()
                        .repeat(__.out())
                        .times(2)
                        .hasNot("seen")
                        .property("seen", true)
                        .count()
                        .next())
                .isEqualTo(6));
    }

    @Test
    void aFilterAfterATopKSeesWhatLaterStepsWrite() {
        onAndOff(g -> assertThat(g.V().order()
                        .by(T.id)
                        .limit(6)
                        .hasNot("seen")
                        .sideEffect(__.both().property("seen", true))
                        .id()
                        .toList())
                .containsExactly(1, 5, 6));
    }

    @Test
    void tailAndDedupKeepTheOrderBeforeThem() {
        onAndOff(g -> {
            GraphTraversalSource c = g.withComputer();
            assertThat(c.V().order().by("name").tail(2).id().toList()).containsExactly(5, 2);
            assertThat(c.V().order()
                            .by("name")
                            .values("name", "lang")
                            .dedup()
                            .limit(4)
                            .toList())
                    .containsExactlyInAnyOrder("josh", "lop", "java", "marko");
            assertThat(c.V().groupCount()
                            .by("name")
                            .order(Scope.local)
                            .by(Column.keys, Order.desc)
                            .select(Column.keys)
                            .unfold()
                            .dedup()
                            .limit(3)
                            .toList())
                    .containsExactly("vadas", "ripple", "peter");
        });
    }

    @Test
    void aFoldAfterABarrierUsesItsSeedOnce() {
        onAndOff(g -> assertThat(g.withComputer()
                        .V()
                        .values("age")
                        .dedup()
                        .fold((Object) 10, Operator.sum)
                        .toList())
                .containsExactly(133));
    }

    @Test
    void aReductionWaitsForTraversersAtEarlierBarriers() {
        onAndOff(g -> {
            GraphTraversalSource c = g.withComputer();
            assertThat(c.V().as("v").inE().bothV().barrier().count().toList()).containsExactly(12L);
            assertThat(c.V().union(__.identity(), __.out())
                            .aggregate("a")
                            .count()
                            .toList())
                    .containsExactly(12L);
            assertThat(c.V().emit().repeat(__.out().groupCount("m")).count().toList())
                    .containsExactly(14L);
        });
    }

    @Test
    void aLoopThatOnlyDedupEndsRunsOnArrays() {
        try (LockstepGraph graph = Graphs.modern(true)) {
            GraphTraversalSource g = graph.traversal();
            for (GraphTraversalSource source : List.of(g.withComputer(), g)) {
                assertThat(source.V(1).repeat(__.both().dedup()).emit().count().toList())
                        .containsExactly(6L);
                assertThat(source.V(4).emit().repeat(__.dedup().out()).id().toList())
                        .containsExactlyInAnyOrder(4, 3, 5);
                assertThat(source.V(1).repeat(__.both().dedup()).toList()).isEmpty();
            }
            assertThat(Answers.annotations(
                            g.V(1).repeat(__.both().dedup()).emit().profile().next(), "view"))
                    .hasSize(1);
        }
    }

    @Test
    void traversersBetweenJobsAreNoProperty() {
        onAndOff(g -> {
            Map<Object, Object> marko = g.withComputer()
                    .V()
                    .hasLabel("person")
                    .pageRank()
                    .has("age", 29)
                    .valueMap()
                    .next();
            assertThat(marko).containsOnlyKeys("name", "age", PageRankVertexProgram.PAGE_RANK);
        });
    }

    @Test
    void elementsThatPassThroughAnAlgorithmComeOutWhole() {
        onAndOff(g -> {
            GraphTraversalSource c = g.withComputer().withStrategies(HaltedTraverserStrategy.detached());
            assertThat(c.V().has("age", 29).pageRank().next().keys())
                    .containsOnly("name", "age", PageRankVertexProgram.PAGE_RANK);
            assertThat(c.V(6).outE().pageRank().next().keys()).containsOnly("weight");
            assertThat(g.withComputer().V(6).union(__.out(), __.in()).pageRank().toList())
                    .extracting(Element::label)
                    .containsExactly("software");
        });
    }

    @Test
    void aSecondStartNeedsATraverserFromTheEarlierJob() {
        onAndOff(g -> assertThat(
                        g.withComputer().V().has("absent").pageRank().V().id().toList())
                .isEmpty());
    }

    @Test
    void aProfileDoesNotStandInForAnotherSideEffect() {
        onAndOff(g -> assertThatThrownBy(() -> g.withComputer()
                        .V()
                        .pageRank()
                        .aggregate("x")
                        .profile("m")
                        .cap("x")
                        .next())
                .hasMessageContaining("Profiling a multi-VertexProgramStep traversal"));
    }
}
