package org.lockstepgraph.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.translator.GroovyTranslator;
import org.apache.tinkerpop.gremlin.structure.util.empty.EmptyGraph;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceEdge;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceVertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TinkerPop's own translator and grammar say what a text must mean. */
class PlainTextTest {
    private final GraphTraversalSource g = EmptyGraph.instance().traversal();
    private final Map<String, Object> variables = new HashMap<>(Map.of("g", g, "who", "marko"));

    private Object eval(String text) throws ScriptException {
        return new GuardedEngineFactory().getScriptEngine().eval(text, new SimpleBindings(variables));
    }

    private static Bytecode bytecode(Object traversal) {
        return ((Traversal<?, ?>) traversal).asAdmin().getBytecode();
    }

    static Stream<Object> values() {
        var one = new ReferenceVertex(1, "person");
        return Stream.of(
                -7,
                (byte) 1,
                (short) 2,
                3L,
                1.5e-30,
                new BigInteger("123456789012345678901234567890"),
                new BigDecimal("-1.50"),
                "say \"{1..3}\" for $5,\n(int) 1 \\ 'é' \"",
                "new Date(1L) // ${who}",
                Date.from(Instant.ofEpochMilli(-1000)),
                Timestamp.from(Instant.ofEpochMilli(1234)),
                OffsetDateTime.parse("2020-01-02T03:04+02:00"),
                new UUID(1, 2),
                Set.of(),
                Map.of(Set.of(1), List.of(Set.of(Set.of("a"), 2))),
                P.typeOf(String.class),
                one,
                new ReferenceEdge(7, "knows", new ReferenceVertex("b", "person"), one));
    }

    @ParameterizedTest
    @MethodSource("values")
    void readsWhatGroovyTranslatorWrites(Object value) throws ScriptException {
        Bytecode sent = bytecode(g.inject(null, value).limit(1));
        assertThat(bytecode(eval(GroovyTranslator.of("g").translate(sent).getScript())))
                .isEqualTo(sent);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.inject({}, {1, {'a'}, [2.5]}, [{1}: 2])",
                "g.inject(1..3, 2..-1)",
                "g.inject(1.5, -2e-3, 1.5m, 1.5f, 0x1F, 0xFL, 1_000, +1, +Infinity)",
                "g.inject(\"US$\", \"$other $5\", '$')",
                "g.inject(UUID('f47af10b-58cc-4372-a567-0f02b2f3d479'), DateTime('2020-01-01'))",
                "g.mergeV([:]).option(onMatch, [a: single(1), b: list(2), c: set(3), set: 4])",
                "g.withStrategies(ReadOnlyStrategy(), RepeatUnrollStrategy).withoutStrategies(PathRetractionStrategy).V()"
            })
    void readsGremlinLangAsItsGrammarDoes(String text) throws ScriptException {
        assertThat(bytecode(eval(text))).isEqualTo(bytecode(GremlinQueryParser.parse(text, new GremlinAntlrToJava(g))));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            g.inject(new Byte(1), new Short(2), null as Map) => g.inject(1b, 2s, null)
            g.inject('''it's "$who"''') /* it's {1} */ => g.inject('it\\'s "$who"')
            g.V().with(Tokens.ARGS_EVAL_TIMEOUT, 5L) => g.V().with('evaluationTimeout', 5L)
            g.withoutStrategies(CountStrategy.class).V() => g.withoutStrategies(CountStrategy).V()
            _0 = 1; g.inject(2..3, _0) => g.inject([2, 3], 1)
            """)
    void readsTheFormsOfTheTutorials(String text, String plain) throws ScriptException {
        assertThat(bytecode(eval(text))).isEqualTo(bytecode(eval(plain)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            g.inject("$who") => $ in double quotes is Groovy
            x = 1; g.inject("a${x}") => $ in double quotes is Groovy
            g.withSack{[:]}.V() => runs no Groovy
            g.V().map({ it.get() }) => runs no Groovy
            g.inject({g.V().next()}) => runs no Groovy
            g.inject({out()}) => cannot be kept
            g.inject(new File('x')) => runs no Groovy
            g.inject(java.lang.Thread) => may not name the class
            g.inject(new Byte(300)) => new Byte() does not take [300]
            g.inject(1..600000, 1..600000) => at most 1000000 numbers
            g.inject((int) 1, new Date(1L)).outt() => line 1, column 33
            """)
    void refusesCodeAndWhatDoesNotFit(String text, String reason) {
        assertThatThrownBy(() -> eval(text)).hasMessageContaining(reason);
    }

    @Test
    void aSessionKeepsOnlyTheClientsVariables() throws ScriptException {
        variables.put("_0", "mine");
        eval("s = {1}");
        assertThat(variables).isEqualTo(Map.of("g", g, "who", "marko", "_0", "mine", "s", Set.of(1)));
    }

    @Test
    void aMutatedTextIsReadOrRefused() {
        String text = "[{1, [2] as Set}, new Date((long) 5), \"\"\"a\"$\\n\"\"\", 0x1F, +1..3, /*'*/ UUID(), 1_0.5]";
        var random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 2000; i++) {
            var mutant = new StringBuilder(text);
            mutant.setCharAt(random.nextInt(text.length()), text.charAt(random.nextInt(text.length())));
            try {
                eval(mutant.toString());
            } catch (ScriptException | IllegalArgumentException | Refusal e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 1999);
    }
}
