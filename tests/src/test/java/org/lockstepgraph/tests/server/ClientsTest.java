package org.lockstepgraph.tests.server;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.bothE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lockstepgraph.tests.server.Served.failure;
import static org.lockstepgraph.tests.server.Served.submit;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.driver.Channelizer;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.driver.Result;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lockstepgraph.tests.Requirements;
import org.lockstepgraph.tests.Shell;

/** What stock clients can do. */
class ClientsTest extends Modern {
    @ParameterizedTest
    @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3", "GRAPHSON_V2"})
    void theJavaDriverWritesRanksAndCalls(Serializers format) {
        GraphTraversalSource g = Served.g(server.cluster(format).connect());
        assertThat(g.withComputer().V().pageRank().count().next()).isEqualTo(6);
        assertThat(g.withComputer()
                        .V()
                        .pageRank()
                        .has("name", "lop")
                        .<Double>values(PageRankVertexProgram.PAGE_RANK)
                        .next())
                .isCloseTo(0.304720, within(1e-6));
        assertThat(g.withComputer(Computer.compute().edges(bothE("knows")))
                        .V()
                        .outE()
                        .count()
                        .next())
                .isEqualTo(2);
        assertThat(g.call("lockstep.pageRank", Map.of("top", 1))
                        .select("vertex")
                        .values("name")
                        .next())
                .isEqualTo("lop");
        assertThat(g.withoutStrategies(strategies(LazyBarrierStrategy.class))
                        .V()
                        .has("age", P.gt(30).or(P.lt(28)))
                        .count()
                        .next())
                .isEqualTo(3);

        Vertex added = g.addV("java").property("n", 1).next();
        assertThat(g.V(added).values("n").toList()).containsExactly(1);
        g.V(added).drop().iterate();
    }

    @SuppressWarnings("unchecked")
    static Class<? extends TraversalStrategy<?>>[] strategies(Class<?>... types) {
        return (Class<? extends TraversalStrategy<?>>[]) types;
    }

    @Test
    void theJavaDriverWorksOverHttp() {
        Cluster cluster =
                server.driver().channelizer(Channelizer.HttpChannelizer.class).create();
        Client client = cluster.connect();
        assertThat(Served.g(client).withComputer().V().out().count().next()).isEqualTo(6);
        assertThat(submit(client, "g.V(1).values('name')")).containsExactly("marko");
        var unused = cluster.closeAsync();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gremlin-groovy", "gremlin-lang", "anything"})
    void textIsGremlinWhicheverEngineIsNamed(String engine) {
        RequestOptions.Builder options = RequestOptions.build().language(engine).addParameter("who", "marko");
        IntStream.range(0, 20).forEach(i -> options.addParameter("n" + i, (long) i));
        String text = "g.withComputer().V().has('name', who).repeat(out()).times(n2).values('name').order()";
        assertThat(binary.submit(text, options.create()).stream().map(Result::getString))
                .containsExactly("lop", "ripple");
    }

    @Test
    void textTakesTheFormsOfBothDialects() {
        assertThat(submit(binary, "g.withStrategies(SubgraphStrategy(vertices: hasLabel('person'))).V().count()"))
                .containsExactly(4L);
        assertThat(submit(binary, "g.inject(1b, 2s, 3n, 4m, -Infinity)"))
                .containsExactly(
                        (byte) 1, (short) 2, BigInteger.valueOf(3), BigDecimal.valueOf(4), Double.NEGATIVE_INFINITY);
        assertThat(submit(
                        binary, "a = g.V(2).next(); e = g.addE('x').from(a).to(a).next(); g.E(e).drop(); g.V(a).id()"))
                .containsExactly(2);
    }

    @Test
    void textReadsSetsCastsAndDoubles() {
        assertThat(submit(binary, "g.inject(0.5, {1}, [(int) 2] as Set)")).containsExactly(0.5, Set.of(1), Set.of(2));
    }

    @Test
    void textCanBeginATransactionOnItsOwnSource() {
        Client session = server.cluster().connect("begun");
        assertThat(submit(session, "tx = g.tx(); t = tx.begin().inject(1, 2); t.next()"))
                .containsExactly(1);
        assertThat(submit(session, "tx.rollback(); t.next()")).containsExactly(2);
        submit(session, "gtx = g.tx().begin(); safe = g.withStrategies(ReadOnlyStrategy).tx().begin()");
        assertThat(submit(session, "gtx.addV(); g.V().count()")).containsExactly(7L);
        assertThat(failure(() -> submit(session, "safe.addV()"))).hasMessageContaining("read only");
        submit(session, "g.tx().rollback()");
        session.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            application/json; charset=UTF-8 => {"@type":"g:Int64","@value":6}
            text/html, application/*;q=0.9 => {"@type":"g:Int64","@value":6}
            application/vnd.gremlin-v1.0+json;types=false => "data":[6]
            application/vnd.gremlin-v2.0+json;types=false => "data":[6]
            text/plain => ==>6
            """)
    void httpAnswersInTheAcceptedForm(String accepted, String answer) {
        assertThat(Served.send(server.http("/?gremlin=g.V().count()").header("Accept", accepted))
                        .body())
                .contains(answer);
    }

    @Test
    void aSessionKeepsItsVariablesAndItsTransaction() {
        Client session = server.cluster().connect("one");
        Client other = server.cluster().connect("one");
        submit(session, "v = g.addV('draft').next(); c = g.withComputer(); null");
        assertThat(submit(session, "c.V().count()")).containsExactly(7L);
        assertThat(submit(other, "g.V().count()")).containsExactly(6L);
        submit(session, "g.tx().commit()");
        assertThat(submit(binary, "g.V().count()")).containsExactly(7L);
        submit(session, "g.V(v).drop(); g.tx().commit(); g.addV('lost')");
        session.close();
        other.close();
    }

    @Test
    void remoteTransactionsCommitRollBackAndConflict() {
        GraphTraversalSource g = Served.g(binary);
        Transaction first = g.tx();
        Transaction second = g.tx();
        Transaction third = g.tx();
        first.<GraphTraversalSource>begin().V(1).property("age", 30).iterate();
        second.<GraphTraversalSource>begin().V(1).property("age", 31).iterate();
        third.<GraphTraversalSource>begin().addV().iterate();
        first.commit();
        third.rollback();
        assertThat(failure(second::commit).getResponseStatusCode())
                .isEqualTo(ResponseStatusCode.SERVER_ERROR_TEMPORARY);
        assertThat(g.V(1).values("age").next()).isEqualTo(30);
        g.V(1).property("age", 29).iterate();
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/vnd.graphbinary-v1.0", "application/vnd.gremlin-v3.0+json"})
    void theJavaScriptDriverWritesRanksAndCalls(String type) throws IOException {
        Path script = Shell.CHECKOUT.resolve("tests/src/test/js/driver.js");
        assertThat(run(node() + " '" + script + "' " + server.address + " " + type))
                .isEqualTo("done\n");
    }

    @Test
    void curlWritesRanksAndCalls() throws IOException {
        Requirements.program("curl");
        assertThat(run("""
                ask() { curl -sS localhost:8182 -H 'Accept: application/vnd.gremlin-v3.0+json;types=false' "$@" | grep -o '"data":[^]]*]'; }
                ask -d '{"gremlin": "g.addV(kind).label()", "bindings": {"kind": "curl"}}'
                ask -G --data-urlencode 'gremlin=g.V().hasLabel(kind).count()' -d bindings.kind=curl
                ask -d '{"gremlin": "g.V().hasLabel(\\"curl\\").drop()"}' -H 'Content-Type: application/json'
                ask -d '{"gremlin": "g.withComputer().V().pageRank().order().by(PageRankVertexProgram.PAGE_RANK).tail().id()"}'
                ask -d '{"gremlin": "g.call(\\"lockstep.bfs\\", p).count()", "bindings": {"p": {"source": 4}}}'
                """)).isEqualTo("""
                "data":["curl"]
                "data":[1]
                "data":[]
                "data":[3]
                "data":[3]
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"java", "js", "sh"})
    void theManualsClientsPrintWhatItSays(String language) throws IOException {
        Matcher block = Pattern.compile("```" + language + "\n([^`]*)```\n\n```text\n([^`]*)```")
                .matcher(Files.readString(Shell.CHECKOUT.resolve("docs/server.md")));
        assertThat(block.find()).isTrue();
        Files.writeString(folder.resolve("Remote." + language), atOurPort(block.group(1)));
        String runner =
                switch (language) {
                    case "java" ->
                        "'" + System.getProperty("java.home") + "/bin/java' -cp '"
                                + System.getProperty("java.class.path") + "'";
                    case "js" -> node();
                    default -> {
                        Requirements.program("curl");
                        yield "bash";
                    }
                };
        assertThat(new Shell(folder).script(runner + " Remote." + language).succeeded())
                .isEqualTo(block.group(2));
    }

    @Test
    void theMetricsFollowCommitsAndViews() throws IOException {
        long commits = server.gauge("commits");
        submit(binary, "g.V(1).property('age', 1)");
        submit(binary, "g.V(1).property('age', 29)");
        assertThat(server.gauge("commits")).isEqualTo(commits + 2);
        submit(binary, "g.call('lockstep.view.create', [name: 'counted'])");
        assertThat(server.gauge("views.count")).isEqualTo(1);
        assertThat(server.gauge("views.bytes")).isPositive();
        submit(binary, "g.call('lockstep.view.drop', [name: 'counted'])");
        assertThat(server.gauge("views.count")).isZero();
    }

    private static String node() {
        Path modules = Shell.CHECKOUT.resolve("target/npm/node_modules");
        Requirements.require(Files.exists(modules.resolve("gremlin")), "the npm driver, which .ci/run installs");
        return "NODE_PATH='" + modules + "' '" + Requirements.program("node") + "'";
    }

    private static String run(String script) throws IOException {
        return new Shell(folder)
                .script(script.replace("localhost:8182", server.address.getAuthority()))
                .succeeded();
    }

    private static String atOurPort(String code) {
        return code.replace("8182", String.valueOf(server.address.getPort()));
    }
}
