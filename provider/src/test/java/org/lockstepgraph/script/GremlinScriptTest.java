package org.lockstepgraph.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GremlinScriptTest {
    private final GraphTraversalSource g = TinkerFactory.createModern().traversal();

    private GremlinScript compile(String text) {
        return GremlinScript.compile(text, Map.of("g", g, "who", "marko"));
    }

    private Object run(String text) {
        Object value = compile(text).run();
        return value instanceof Traversal<?, ?> traversal ? traversal.toList() : value;
    }

    private GremlinSyntaxException refusal(String text) {
        return catchThrowableOfType(GremlinSyntaxException.class, () -> compile(text));
    }

    @Test
    void runsTheComputerWithItsOptions() {
        assertThat(run("g.withComputer(Computer.compute().edges(bothE('knows'))).V().outE().count()"))
                .isEqualTo(List.of(2L));
        assertThat(run("g.withComputer().V().pageRank().with(PageRank.propertyName, 'r')"
                        + ".order().by('r', desc).limit(1).values('name')"))
                .isEqualTo(List.of("lop"));
    }

    @Test
    void runsStatementsInOrderAndLeavesAssignedTraversalsUnrun() {
        assertThat(run("""
                        g.addV('a'); g.addV('b').iterate() // both are added, once
                        never = g.addV('c')
                        def v = g.V().has('name', who).next()
                        g.V(v).
                          addE('x').to(v)
                          .next()
                        [g.V().count().next(), g.E().count().next()]
                        """)).isEqualTo(List.of(8L, 7L));
    }

    @Test
    void aChainOfAnyLengthNeedsNoStack() {
        assertThat(compile("P.eq(1)" + ".negate()".repeat(20_000)).run()).hasToString("eq(1)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g.V().out(             | false | line 1, column 11: expected a value, but the query ends.
            g.V().has('name', 'a)  | false | line 1, column 19: the string that starts here has no closing '.
            g.V(3000000000i)       | false | line 1, column 5: 3000000000i does not fit the type that its suffix names.
            ;                      | false | line 1, column 1: the query is empty. Try g.V().limit(5).
            g.V().outt()           | true  | line 1, column 7: 'outt' is not a known step or method. Did you mean 'out'?
            g.V().order().by(dsec) | true  | line 1, column 18: 'dsec' is not a known name. Did you mean 'desc'?
            PageRank.edge          | true  | line 1, column 10: 'edge' is not a known constant of PageRank. Did you mean 'edges'?
            g.V().count            | true  | line 1, column 7: 'count' needs brackets: count().
            g.V(1 + 1)             | true  | line 1, column 7: expected ',' or ')', but found '+'.
            """)
    void aFaultHasItsPlaceAndCause(String text, boolean mayBeGroovy, String message) {
        assertThat(refusal(text)).hasMessage("Gremlin error at " + message);
        assertThat(refusal(text).mayBeGroovy()).isEqualTo(mayBeGroovy);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.V().map { it }",
                "g.V().toList().size()",
                "g.V().next().remove()",
                "g.getGraph().close()",
                "g.getClass()",
                "g.V().asAdmin().getSteps()",
                "who.length()",
                "System.getenv()",
                "GraphFactory.open('x')",
                "new Date()",
                "g.V(\"${1}\")",
                "g.V(010)"
            })
    void whatIsNotGremlinIsRefusedBeforeAnythingRuns(String text) {
        assertThat(refusal("g.addV().next()\n" + text)).hasMessageContaining("line 2");
        assertThat(g.V().count().next()).isEqualTo(6);
    }

    @Test
    void wrongArgumentsAreSetBesideTheRightOnes() {
        assertThatThrownBy(() -> run("g.V().limit('ten')"))
                .hasMessage("limit() does not take (String). It takes (Scope, long) or (long).");
    }

    @Test
    void nestingIsLimited() {
        assertThat(run("[".repeat(200) + "]".repeat(200))).isInstanceOf(List.class);
        assertThat(refusal("not(".repeat(100_000))).hasMessageContaining("at most 200 deep");
    }

    @Test
    void aMutatedTextCompilesOrIsRefusedWithItsPlace() {
        String text = "x = [a: 1.5e3d, (T.id): \"\\n\"]; g.withStrategies(new SeedStrategy(seed: 1L)).V(-1).is(gt(x))";
        var random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            var mutant = new StringBuilder(text);
            mutant.setCharAt(random.nextInt(text.length()), text.charAt(random.nextInt(text.length())));
            mutant.setLength(text.length() - random.nextInt(2) * random.nextInt(text.length()));
            try {
                compile(mutant.toString());
            } catch (GremlinSyntaxException e) {
                assertThat(e).hasMessageMatching("Gremlin error at line 1, column [1-9]\\d*: .+");
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 2999);
    }
}
