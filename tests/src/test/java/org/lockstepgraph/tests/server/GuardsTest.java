package org.lockstepgraph.tests.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lockstepgraph.tests.server.Served.failure;
import static org.lockstepgraph.tests.server.Served.submit;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PageRank;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.util.function.Lambda;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each guard refuses, by every way in; the base class then sees that the server still serves. */
class GuardsTest extends Modern {
    private static final String FILE = "${file:UTF-8:secret}";

    private static Client session;
    private static Client jsonSession;

    @BeforeAll
    static void openSessions() {
        session = server.cluster().connect("guards");
        jsonSession = server.cluster(Serializers.GRAPHSON_V3).connect("guards");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            System.exit(1) => runs no Groovy
            g.V().map { it.get() } => runs no Groovy
            'id'.execute() => runs no Groovy
            g.V().map(Lambda.function('it.get()')) => runs no Groovy
            graph.io(IoCore.graphson()) => runs no Groovy
            [graph] => 'graph' is not a known name
            g.io('leak.json').write() => server's files
            g.V().where(__.not(out().write())) => server's files
            g.withComputer().V().program(null) => program()
            g.getGraph() => getGraph() is not offered
            g.getStrategies() => getStrategies() is not offered
            g.V().asAdmin() => asAdmin() is not offered
            g.close() => close() is not offered
            g.tx().begin(GraphTraversalSource) => begin() is not offered
            g.tx().createThreadedTx() => createThreadedTx() is not offered
            g.inject([[g]]) => may not hold a GraphTraversalSource
            g.inject(GraphFactory) => may not name the class
            g.withComputer(GraphFactory) => may not name the class
            g.withComputer(compute().configure('path', 'x')).V() => the option path
            g.withStrategies(new VertexProgramStrategy(graphComputer: 'java.lang.Thread')) => may not name the class
            new MatchAlgorithmStrategy(matchAlgorithm: 'java.lang.Thread') => may not name the class
            new HaltedTraverserStrategy(haltedTraverserFactory: ['java.lang.Thread']) => may not name the class
            new PartitionStrategy(partitionKey: 'p', writePartition: '${file:UTF-8:secret}') => files and environment
            g.withComputer().V().pageRank().with(PageRank.propertyName, '${env:HOME}') => files and environment
            t = [eq(__.V())] => cannot be kept
            g.V().map(g.inject(__.V()).next()) => cannot be kept
            c = compute().vertices(identity()); c.getVertices() => getVertices() is not offered
            g.withoutStrategies(ReadOnlyStrategy).V() => cannot be removed
            g.withoutStrategies(StandardVerificationStrategy).V() => cannot be removed
            g.V().union(out(), __.as('~gremlin.subgraphStrategy').out()) => may not begin with ~
            g.call('lockstep.subgraph', [from: 1, vertexFilter: "new MatchAlgorithmStrategy(matchAlgorithm: 'x')"]) => cannot use create()
            g.call('lockstep.subgraph', [from: 1, vertexFilter: 'identity().iterate()']) => cannot use iterate()
            g.call('lockstep.subgraph', [from: 1, vertexFilter: sideEffect(drop())]) => cannot use sideEffect()
            """)
    void text(String text, String reason) {
        for (Client client : List.of(binary, json, session)) {
            assertThat(failure(() -> submit(client, text))).hasMessageContaining(reason);
        }
        HttpResponse<String> answer = server.post(text);
        assertThat(answer.statusCode()).isIn(400, 403);
        assertThat(answer.body()).contains(reason);
        assertThat(folder.resolve("leak.json")).doesNotExist();
    }

    static Stream<Arguments> bytecode() {
        Map<String, Object> faults = Map.of(
                "a lambda is code", Lambda.function("System.exit(1)"),
                "server's files", step("io", "leak.json"),
                "program()", step("program", (Object) null),
                "may not name the class", Thread.class,
                "may not name the class java.lang.Runtime", computer("graphComputer", "java.lang.Runtime"),
                "files and environment", step("with", PageRank.propertyName, FILE),
                "getGraph() is not offered", step("getGraph"),
                "cannot be removed", source("withoutStrategies", ReadOnlyStrategy.class));
        List<Function<Object, Bytecode>> places = List.of(
                fault -> fault instanceof Bytecode whole ? whole : step("map", fault),
                fault -> step("union", step("repeat", step("local", step("by", fault)))),
                fault -> step("has", "name", P.not(P.eq(1).or(P.within(List.of(List.of(fault)))))),
                fault -> step("call", "lockstep.subgraph", Map.of("vertexFilter", List.of(Map.of("k", fault)))),
                fault -> step("with", "key", new Bytecode.Binding<>("x", fault)),
                fault -> source("withSideEffect", "key", Set.of(fault)),
                fault -> source(
                        "withStrategies",
                        OptionsStrategy.build().with("key", fault).create()),
                fault -> source("withStrategies", computer("edges", step("filter", fault))));
        return faults.entrySet().stream()
                .map(fault -> Arguments.of(
                        fault.getKey(),
                        places.stream()
                                .map(place -> place.apply(fault.getValue()))
                                .toList()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void bytecode(String reason, List<Bytecode> requests) throws Exception {
        for (Bytecode request : requests) {
            for (Client client : List.of(binary, json, session, jsonSession)) {
                ResponseException refusal =
                        failure(() -> client.alias("g").submit(request).all().join());
                assertThat(refusal).as(request.toString()).hasMessageContaining(reason);
                assertThat(refusal.getResponseStatusCode()).isEqualTo(ResponseStatusCode.FORBIDDEN);
            }
            for (Serializers format : List.of(Serializers.GRAPHBINARY_V1, Serializers.GRAPHSON_V3)) {
                HttpResponse<String> answer = Served.send(server.http("/")
                        .header("Content-Type", format.getValue())
                        .POST(HttpRequest.BodyPublishers.ofByteArray(message(format, request))));
                assertThat(answer.body()).as(request.toString()).contains(reason);
                assertThat(answer.statusCode()).isEqualTo(403);
            }
        }
    }

    @Test
    void optionsThatCannotBeFoundInATextAreAnError() {
        text("g.with('evaluationTimeout', 5000).inject('image/*', '" + "x".repeat(100_000) + "')", "long after /*");
        text("g.with('evaluationTimeout', 99999999999999999999).V()", "number of milliseconds");
    }

    @Test
    void bindingsAreCheckedToo() {
        assertThat(failure(() -> binary.submit("g.V().map(f)", Map.of("f", Lambda.function("1")))
                        .all()
                        .join()))
                .hasMessageContaining("a lambda is code");
    }

    @Test
    void anElementInAVariableLeadsNowhere() {
        assertThat(submit(binary, "v = g.V(1).next(); __.inject(v).out()")).isEmpty();
        String shared =
                "l = []; g.withSideEffect('x', l).V().aggregate('x').constant(__.inject(l).unfold().drop()).unfold()";
        assertThat(submit(binary, shared)).isEmpty();
        assertThat(failure(() -> submit(binary, "v = g.V(1).toList(); __.inject(v).unfold().drop()")))
                .hasMessageContaining("not supported");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            {"@value": "java.lang.Thread", "@type": "g:Class"} => may not name the class
            {"@type": "g:TraversalStrategy", "@value": {"fqcn": "java.lang.Thread", "conf": {}}} => may not name the class
            {"@type": "g:Class", "@value": "java.lang.Thread", "@value": "java.lang.String"} => Duplicate field
            {"@type": "gx:InetAddress", "@value": "localhost"} => type gx:InetAddress
            {"@type": "g:BulkSet", "@value": [1, 9000000000000000000]} => type g:BulkSet
            "{\\"@type\\": \\"g:Bytecode\\", \\"@value\\": {}}" => needs the argument gremlin
            {"@type": "g:Bytecode", "@value": {"step": 1}} => cannot be read
            [ => cannot be read
            """)
    void graphSonNamesNothingThatWouldBeLoaded(String gremlin, String reason) throws Exception {
        UUID id = UUID.randomUUID();
        try (var socket = new BareSocket(server)) {
            socket.send("""
                    {"requestId": "%s", "op": "bytecode", "processor": "session",
                     "args": {"session": "s", "aliases": {"g": "g"}, "gremlin": %s}}""".formatted(id, gremlin));
            assertThat(socket.answer()).contains(id.toString(), reason);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"eval", "bytecode", "close", "authentication"})
    void noOperationLeadsToGroovy(String op) throws Exception {
        for (String gremlin : List.of("\"6 * 7\"", "[\"6 * 7\"]")) {
            String request = """
                    {"requestId": "%s", "op": "%s", "args": {"gremlin": %s, "language": "gremlin-groovy"}}""".formatted(UUID.randomUUID(), op, gremlin);
            assertThat(Served.send(server.http("/")
                                    .header("Content-Type", Serializers.GRAPHSON_V3.getValue())
                                    .POST(HttpRequest.BodyPublishers.ofString(request)))
                            .statusCode())
                    .isEqualTo(400);
            try (var socket = new BareSocket(server)) {
                socket.send(request);
                assertThat(socket.answer()).containsPattern("\"code\":(498|597)");
            }
        }
    }

    @Test
    void aFormatThatIsNotServedIsNotRead() throws Exception {
        try (var socket = new BareSocket(server)) {
            socket.send(message(Serializers.GRAPHSON_V1, step("V")));
            assertThat(socket.answer()).startsWith("closed: 1003");
        }
    }

    /** Each four bytes in turn become the greatest int, which as a length would take gigabytes. */
    @Test
    void graphBinaryBelievesNoLength() throws Exception {
        byte[] whole = message(
                Serializers.GRAPHBINARY_V1,
                step("inject", List.of("a"), P.within(1), BigDecimal.TEN, ByteBuffer.allocate(1)));
        try (var socket = new BareSocket(server)) {
            for (int at = whole[0] + 1; at + Integer.BYTES <= whole.length; at++) {
                socket.send(ByteBuffer.wrap(whole.clone())
                        .putInt(at, Integer.MAX_VALUE)
                        .array());
                assertThat(socket.answer()).as("at " + at).doesNotStartWith("closed");
            }
        }
    }

    @Test
    void nestingHasALimit() throws Exception {
        for (Client client : List.of(binary, json)) {
            assertThat(client.alias("g").submit(nested(195)).all().join()).hasSize(1);
            for (int depth : new int[] {210, 300}) {
                assertThat(failure(() ->
                                client.alias("g").submit(nested(depth)).all().join()))
                        .hasMessageContaining("at most 200 deep");
            }
        }
        assertThat(submit(binary, "g.inject(1)." + "map(".repeat(195) + "identity()" + ")".repeat(195)))
                .containsExactly(1);
        assertThat(server.post("g.inject(" + "[".repeat(100_000)).body()).contains("at most 200 deep");
        assertThat(server.post("a = 1;" + "a = [a];".repeat(300) + "g.inject(a)")
                        .body())
                .contains("at most 200 deep");
        assertThat(Served.send(server.http("/").POST(HttpRequest.BodyPublishers.ofString("[".repeat(1_000_000))))
                        .body())
                .contains("at most 200 deep");
    }

    @Test
    void sizeHasALimit() throws Exception {
        String tenMegabytes = "x".repeat(10 << 20);
        assertThat(submit(binary, "g.inject('" + tenMegabytes.substring(1 << 20) + "').length()"))
                .containsExactly(9 << 20);
        assertThat(server.post(tenMegabytes).statusCode()).isEqualTo(413);
        try (var socket = new BareSocket(server)) {
            socket.send(tenMegabytes + "x");
            assertThat(socket.answer()).startsWith("closed");
        }
        assertThat(server.post("g.V()" + ".out()".repeat(10_000)).body()).contains("at most 10000 steps");
        RequestOptions hugeBatch =
                RequestOptions.build().batchSize(Integer.MAX_VALUE).create();
        assertThat(binary.submit("g.V()", hugeBatch).all().join()).hasSize(6);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            Origin: http://page.test => 403
            Origin: http://localhost:3000 => 403
            Origin: null => 403
            Sec-Fetch-Site: cross-site => 403
            Host: rebound.test => 403
            Host: localhost.rebound.test:8182 => 403
            Origin: http://app.test => 200
            Host: db.test:8182 => 200
            Host: [::1]:8182 => 200
            """)
    void webPagesAreKeptOut(String header, String status) throws IOException {
        String body = "{\"gremlin\": \"" + (status.equals("200") ? "g.V()" : "g.V().drop()") + "\"}";
        assertThat(statusOf(
                        "POST / HTTP/1.1\r\n" + header + "\r\nContent-Length: " + body.length() + "\r\n\r\n" + body))
                .isEqualTo(status);
        assertThat(statusOf("GET /gremlin HTTP/1.1\r\n" + header + "\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
                        + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n"))
                .isEqualTo(status.replace("200", "101"));
    }

    @Test
    void getIsReadOnly() {
        HttpResponse<String> answer = Served.send(server.http("/?gremlin=g.V().drop()"));
        assertThat(answer.statusCode()).isEqualTo(403);
        assertThat(answer.body()).contains("read only");
    }

    @Test
    void onlyAnAllowedPageMayReadAnswers() {
        HttpRequest.Builder preflight = server.http("/").method("OPTIONS", HttpRequest.BodyPublishers.noBody());
        String allow = "Access-Control-Allow-Origin";
        assertThat(Served.send(preflight.setHeader("Origin", "http://app.test"))
                        .headers()
                        .firstValue(allow))
                .hasValue("http://app.test");
        assertThat(Served.send(preflight.setHeader("Origin", "http://page.test"))
                        .headers()
                        .firstValue(allow))
                .isEmpty();
    }

    private static String statusOf(String request) throws IOException {
        try (var socket = new Socket("localhost", server.address.getPort())) {
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8).substring(9);
        }
    }

    private static Bytecode nested(int depth) {
        Bytecode inner = step("identity");
        for (int i = 1; i < depth; i++) {
            inner = step("map", inner);
        }
        Bytecode root = step("inject", 1);
        root.addStep("map", inner);
        return root;
    }

    private static Bytecode step(String name, Object... arguments) {
        var bytecode = new Bytecode();
        bytecode.addStep(name, arguments);
        return bytecode;
    }

    private static Bytecode source(String name, Object... arguments) {
        Bytecode bytecode = step("V");
        bytecode.addSource(name, arguments);
        return bytecode;
    }

    private static VertexProgramStrategy computer(String option, Object value) {
        return new VertexProgramStrategy(Computer.compute().configure(option, value));
    }

    private static byte[] message(Serializers format, Bytecode bytecode) throws SerializationException {
        RequestMessage request = RequestMessage.build("bytecode")
                .processor("traversal")
                .add("gremlin", bytecode, "aliases", Map.of("g", "g"))
                .create();
        return ByteBufUtil.getBytes(
                format.simpleInstance().serializeRequestAsBinary(request, new UnpooledByteBufAllocator(false)));
    }
}
