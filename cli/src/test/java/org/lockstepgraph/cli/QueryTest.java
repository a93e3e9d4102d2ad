package org.lockstepgraph.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.apache.tinkerpop.gremlin.groovy.jsr223.GremlinGroovyScriptEngine;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.script.GremlinScript;

class QueryTest {
    private static final GremlinGroovyScriptEngine CONSOLE = new GremlinGroovyScriptEngine();

    private final Graph graph = TinkerFactory.createModern();

    private static Map<String, Object> modern() {
        return Map.of("g", TinkerFactory.createModern().traversal());
    }

    /** A traversal as its steps and its results; lists compare their items' types too. */
    private static Object meaning(Object value) {
        return value instanceof Traversal<?, ?> traversal
                ? List.of(traversal.toString(), traversal.toList())
                : value instanceof Collection<?> items ? items.toArray() : value;
    }

    private List<Object> run(String text) {
        return IteratorUtils.list(IteratorUtils.map(Query.run(text, graph), result -> (Object) result));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[1, -1, 2147483648, 9223372036854775808, 1L, 1i, 1g, 1f, 1d, 1.5, -1.5e3, 1.5f, 1.5g, null, true, NaN]",
                "['a\\'b\\n\\u00e9$', \"\\$\\\\\\\"\", '', [], [:], [a: 1, 'b c': 2, 3: 4, (T.id): 5, label: 6,]]",
                "[id, label, desc, local, keys, values, single, sum, OUT, from, first, any, onCreate, Long.MAX_VALUE]",
                "[VertexProperty.Cardinality.list, GraphComputer.Persist.EDGES, WithOptions.tokens, PageRank.edges]",
                "[datetime('2024-01-31T09:30:00Z'), UUID.fromString('f47af10b-58cc-4372-a567-0f02b2f3d479')]",
                "g.V([1, 2]).hasId(within([1, 2])).has('age', gt(20).and(not(eq(27)))).has('name', neq(null))",
                "g.V().has('name', null).fold()",
                "g.V().has(T.label, 'person').has('name', startingWith('m').or(TextP.containing('o'))).limit(3)",
                "g.E().has('weight', inside(0.3, 1.0)).coin(1.0).order().by(id, desc).values('weight')",
                "g.V().not(__.in('knows')).as('a').out().as('b').select('a', 'b').by('name').by(label)",
                "g.V().groupCount().by(label).order(local).by(values, desc).select(keys)",
                "g.V().choose(values('age')).option(29, constant('x')).option(Pick.none, identity()).range(0, -1)",
                "g.withSack(1.0d, sum).V(1).repeat(outE().sack(mult).by('weight').inV()).times(2).emit().sack()",
                "g.addV('a').property(list, 'k', 1).property('k2', 1.5, 'm', 2).property([z: 1]).valueMap()",
                "g.mergeV([(T.label): 'a', n: 1]).option(onCreate, [m: 2]).values('m')",
                "g.withStrategies(new SubgraphStrategy(vertices: hasLabel('person'))).V().count()",
                "g.withStrategies(SubgraphStrategy.build().edges(hasLabel('knows')).create()).E().count()",
                "g.withStrategies(ReadOnlyStrategy).withoutStrategies(CountStrategy).V().count().next()",
                "g.withComputer(compute().workers(1)).V().pageRank(0.5).with(PageRank.times, 2).count()",
                "g = g.withComputer(); g.V().connectedComponent().values(ConnectedComponent.component).dedup()"
            })
    void plainGremlinMeansWhatItMeansToTinkerPopsGroovyEngine(String text) throws ScriptException {
        Object expected = CONSOLE.eval(text, new SimpleBindings(new HashMap<>(modern())));
        assertThat(meaning(GremlinScript.compile(text, modern()).run())).isEqualTo(meaning(expected));
    }

    @Test
    void whatIsMoreThanGremlinRunsInGroovyWithNothingDoneTwice() {
        assertThat(run("g.addV('a'); t = g.addV('b'); g.V().filter { it.get().label() != 'person' }.count()"))
                .containsExactly(3L);
        assertThat(run("g.V().has('age', gt(30 + 3)).order().by(id, desc).toList().collect { it.value('name') }"))
                .containsExactly("peter");
    }

    @Test
    void anInterpolatedStringIsAString() {
        assertThat(run("def end = 'ko'; g.V().has('name', \"mar$end\").values('age')"))
                .containsExactly(29);
        assertThat(run("(1..2).each { g.mergeV([name: \"v${it * 0}\"]).iterate() }; g.V().hasLabel('vertex').values()"))
                .containsExactly("v0");
    }

    @Test
    void terminalStepsGiveTheirResultsOneByOne() {
        assertThat(run("g.V(1, 2).values('name').toList()")).containsExactly("marko", "vadas");
        assertThat(run("g.V(1).valueMap('age').next()")).containsExactly(Map.of("age", List.of(29)));
        assertThat(run("g.V(99).tryNext()")).isEmpty();
        assertThat(run("g.V().iterate()")).isEmpty();
    }

    @Test
    void faultsKeepTheirPlaceWhereGroovyFailsToo() {
        assertThatThrownBy(() -> run("g.V().outt()")).hasMessageContainingAll("column 7", "Did you mean 'out'?");
        assertThatThrownBy(() -> run("g.V().order().by(dsec)")).hasMessageContaining("Did you mean 'desc'?");
        assertThatThrownBy(() -> run("g.V()\ng.V())")).hasMessageStartingWith("Gremlin error at line 2, column 6");
    }
}
