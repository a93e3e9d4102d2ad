package org.lockstepgraph.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignatureTest {
    enum Way {
        OUT,
        BOTH
    }

    static final Parameter<Object> SOURCE = Parameter.required("source", ValueType.ID, "Where to start.");
    static final Parameter<Integer> ITERATIONS =
            Parameter.withDefault("iterations", ValueType.intFrom(1, 100), 20, "Rounds.");
    static final Parameter<Double> DAMPING = Parameter.optional(
            "damping", ValueType.DOUBLE.where(d -> d >= 0 && d <= 1, "a number from 0 to 1"), "Damping.");
    static final Parameter<Way> WAY = Parameter.withDefault("direction", ValueType.oneOf(Way.class), Way.OUT, "Way.");
    static final Parameter<List<String>> LABELS = Parameter.optional("edgeLabels", ValueType.TEXT.list(), "Labels.");
    static final Parameter<Boolean> ASYNC = Parameter.withDefault("async", ValueType.BOOLEAN, false, "Later.");
    static final Signature WALK = Signature.of("walk", "Walks.", SOURCE, ITERATIONS, DAMPING, WAY, LABELS, ASYNC);

    @Test
    void absentAndNullValuesTakeTheDefault() {
        Map<String, Object> values = new HashMap<>(Map.of("source", "a"));
        values.put("iterations", null);
        Arguments arguments = WALK.bind(values);
        assertThat(arguments.get(ITERATIONS)).isEqualTo(20);
        assertThat(arguments.isGiven(ITERATIONS)).isFalse();
        assertThat(arguments.find(DAMPING)).isEmpty();
    }

    @Test
    void numbersAreTakenByValue() {
        for (Object five : List.of(5, 5L, 5.0, 5f, (byte) 5, BigInteger.valueOf(5))) {
            assertThat(WALK.bind(Map.of("source", 1, "iterations", five)).get(ITERATIONS))
                    .isEqualTo(5);
        }
        for (Object bad : List.of(5.5, Double.NaN, (1L << 32) + 5, "5", true)) {
            assertThatThrownBy(() -> WALK.bind(Map.of("source", 1, "iterations", bad)))
                    .isInstanceOf(InvalidCallException.class)
                    .hasMessageContaining(bad.toString());
        }
    }

    @Test
    void textGivesTheSameArgumentsAsObjects() {
        Arguments arguments = WALK.parse(
                Map.of("source", "7", "damping", "5e-1", "direction", "Both", "edgeLabels", "a, b", "async", "TRUE"));
        assertThat(arguments.get(SOURCE)).isEqualTo(7L);
        assertThat(arguments.find(DAMPING)).contains(0.5);
        assertThat(arguments.get(WAY)).isEqualTo(Way.BOTH);
        assertThat(arguments.get(LABELS)).containsExactly("a", "b");
        assertThat(arguments.get(ASYNC)).isTrue();
    }

    @Test
    void textThatOnlyResemblesAWholeNumberStaysAnId() {
        for (String id : List.of("007", "+7", "7.0", "1e999999999", "99999999999999999999")) {
            assertThat(WALK.parse(Map.of("source", id)).get(SOURCE)).isEqualTo(id);
        }
    }

    @Test
    void oneValueIsAListOfOneAndIsNotSplit() {
        assertThat(WALK.bind(Map.of("source", 1, "edgeLabels", "a,b")).get(LABELS))
                .containsExactly("a,b");
        assertThatThrownBy(() -> WALK.bind(Map.of("source", 1, "edgeLabels", Arrays.asList("a", null))))
                .hasMessageEndingWith("each item is a string, but is [a, null].");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            damping    | 1.5 | The parameter 'damping' of walk must be a number from 0 to 1, but is '1.5'.
            iterations | ten | The parameter 'iterations' of walk must be a whole number from 1 to 100, but is 'ten'.
            direction  | up  | The parameter 'direction' of walk must be one of out, both, but is 'up'.
            async      | 1   | The parameter 'async' of walk must be true or false, but is '1'.
            iteratoins | 1   | walk has no parameter 'iteratoins'. Did you mean 'iterations'?
            labels     | a   | walk has no parameter 'labels'. Did you mean 'edgeLabels'?
            zzz        | 1   | walk has no parameter 'zzz'. Choose from source, iterations, damping, direction, edgeLabels, async.
            async      | true | walk needs the parameter 'source': Where to start. (an id; required)
            """)
    void aBadCallNamesItsFault(String name, String text, String message) {
        assertThatThrownBy(() -> WALK.parse(Map.of(name, text)))
                .isInstanceOf(InvalidCallException.class)
                .hasMessage(message);
    }

    @Test
    void aDescriptionGivesTypeAndDefault() {
        assertThat(WAY.describe()).isEqualTo("Way. (one of out, both; by default out)");
    }

    @Test
    void faultsOfTheDeclarationAreRefused() {
        assertThatThrownBy(() -> Signature.of("twice", "", SOURCE, SOURCE)).hasMessageContaining("'source' twice");
        assertThatThrownBy(() -> Parameter.withDefault("n", ValueType.intFrom(1, 2), 3, ""))
                .hasMessageContaining("but is 3");
        assertThatThrownBy(() -> Signature.of("none", "").bind(Map.of()).get(ASYNC))
                .hasMessageContaining("does not declare");
    }
}
