package org.lockstepgraph.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FormatTest {
    private static final String CONTROLS = "a\u001b[2J\u009b\u007f\r\u0007\u202e\"é";

    private final Graph graph = TinkerFactory.createModern();
    private final GraphTraversalSource g = graph.traversal();

    private String print(Format format, Iterator<?> results) throws IOException {
        var out = new StringWriter();
        format.write(results, graph, out);
        return out.toString();
    }

    private static Iterator<?> of(Object... results) {
        return Arrays.asList(results).iterator();
    }

    @Test
    void aTableHasColumnsForElementsAndLinesForValues() throws IOException {
        assertThat(print(Format.TABLE, g.V(1, 3))).isEqualTo("""
                        id  label     name   age  lang
                        --  --------  -----  ---  ----
                        1   person    marko  29
                        3   software  lop         java
                        """);
        assertThat(print(Format.TABLE, of("a\nb", null, new int[] {1, 2}))).isEqualTo("a\\nb\nnull\n[1, 2]\n");
        assertThat(print(Format.TABLE, g.V(1).project("name", "n").by("name").by("age")))
                .isEqualTo("name  marko\nn     29\n");
    }

    @Test
    void aLongTableLosesNoRow() throws IOException {
        String table = print(
                Format.TABLE,
                IntStream.range(0, 2001).mapToObj(i -> Map.of("n", i)).iterator());
        assertThat(table.lines().filter(line -> line.matches("\\d+"))).hasSize(2001);
    }

    @Test
    void referencesArePrintedWithTheirProperties() throws IOException {
        assertThat(print(Format.JSON, g.withComputer().V(1))).isEqualTo("""
                        {"id":1,"label":"person","properties":{"name":"marko","age":29}}
                        """);
        assertThat(print(Format.CSV, g.withComputer().E(7))).isEqualTo("id,label,outV,inV,weight\n7,knows,1,2,0.5\n");
    }

    @Test
    void jsonIsPlain() throws IOException {
        assertThat(print(Format.JSON, of(1L, 0.5, Double.NaN, null, true, new byte[] {1}, Map.entry(1, List.of("a")))))
                .isEqualTo("1\n0.5\n\"NaN\"\nnull\ntrue\n\"AQ==\"\n{\"1\":[\"a\"]}\n");
        assertThat(print(Format.JSON, g.V(6).out().path().by("name"))).isEqualTo("[\"peter\",\"lop\"]\n");
        assertThat(new ObjectMapper().readValue(print(Format.JSON, of(CONTROLS)), String.class))
                .isEqualTo(CONTROLS);
    }

    @Test
    void keysThatPrintAlikeAreBothKept() throws IOException {
        assertThat(print(Format.JSON, g.V(1).property("id", "own").elementMap("id")))
                .isEqualTo("{\"id\":1,\"label\":\"person\",\"id (2)\":\"own\"}\n");
    }

    @Test
    void csvHoldsNoFormulaAndKeepsNumbers() throws IOException {
        assertThat(print(Format.CSV, of("=1+1", " @a", "-2", -2, "+x", "\tx", "a;=1", "say \"a,b\"\n", "", null)))
                .isEqualTo("value\n'=1+1\n' @a\n'-2\n-2\n'+x\n\"'\tx\"\n\"a;=1\"\n\"say \"\"a,b\"\"\n\"\n\"\"\n\"\"\n");
        assertThat(print(Format.CSV, of(Map.of("=a", 1), Map.of("b", 2)))).isEqualTo("'=a,b\n1,\n,2\n");
    }

    @ParameterizedTest
    @EnumSource
    void noControlCharacterReachesTheTerminal(Format format) throws IOException {
        var vertex = g.addV(CONTROLS).property(CONTROLS, List.of(CONTROLS)).next();
        for (Iterator<?> results : List.of(of(CONTROLS), of(Map.of(CONTROLS, CONTROLS)), of(vertex))) {
            assertThat(print(format, results)).contains("é").matches("[ -~é\n]+");
        }
    }
}
