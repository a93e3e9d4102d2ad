package org.lockstepgraph.tests.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lockstepgraph.tests.server.Served.failure;
import static org.lockstepgraph.tests.server.Served.submit;

import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work that nobody waits for any more. The graph is large enough that a service runs for minutes. */
@Timeout(60)
class StoppingTest {
    static final String ENDLESS_JOB = "g.withComputer().V().repeat(both().barrier())";
    private static final String ENDLESS_SERVICE = "g.call('lockstep.pageRank', [iterations: 1000000])";

    private static Served server;
    private static Client client;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        server = new Served(folder, "--sample", "air-routes");
        client = server.cluster().connect();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {ENDLESS_SERVICE, ENDLESS_JOB})
    void aTimeoutStopsTheJobAndKeepsNoWrite(String endless) throws Exception {
        String text = "g.addV('lost').iterate(); " + endless.replace("g.", "g.with('evaluationTimeout', 200).")
                + ".iterate()";
        assertThat(failure(() -> submit(client, text)).getResponseStatusCode())
                .isEqualTo(ResponseStatusCode.SERVER_ERROR_TIMEOUT);
        assertThat(server.post(text).statusCode()).isEqualTo(504);
        server.awaitJobs(0);
        // Enough for each thread of the pool to commit whatever it was left with.
        for (int i = 0; i < 100; i++) {
            assertThat(submit(client, "g.V().hasLabel('lost')")).isEmpty();
        }
    }

    @Test
    void aTimeoutStopsTheJobOfBytecode() throws Exception {
        var call = Served.g(client)
                .with("evaluationTimeout", 200L)
                .call("lockstep.pageRank", Map.of("iterations", 1_000_000));
        assertThat(failure(call::toList).getResponseStatusCode()).isEqualTo(ResponseStatusCode.SERVER_ERROR_TIMEOUT);
        server.awaitJobs(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {ENDLESS_SERVICE, ENDLESS_JOB})
    void aClientThatGoesAwayStopsItsJob(String endless) throws Exception {
        for (String processor : List.of("", "session")) {
            try (var socket = new BareSocket(server)) {
                socket.send("""
                        {"requestId": "%s", "op": "eval", "processor": "%s",
                         "args": {"gremlin": "%s", "session": "s", "evaluationTimeout": 0}}""".formatted(UUID.randomUUID(), processor, endless));
                server.awaitJobs(1);
            }
            server.awaitJobs(0);
        }
        try (var socket = new Socket("localhost", server.address.getPort())) {
            String body = "{\"gremlin\": \"" + endless.replace("g.", "g.with('evaluationTimeout', 0).") + "\"}";
            socket.getOutputStream()
                    .write(("POST / HTTP/1.1\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                            .getBytes(StandardCharsets.UTF_8));
            server.awaitJobs(1);
        }
        server.awaitJobs(0);
    }
}
