package org.lockstepgraph.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.authz.AuthorizationException;
import org.apache.tinkerpop.gremlin.server.authz.Authorizer;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;

/** Gremlin Server's own main class, on the files of {@code conf}. */
@Timeout(120)
class OwnServerTest {
    /** An operator's own rule. */
    public static final class NoSecrets implements Authorizer {
        @Override
        public void setup(Map<String, Object> config) {}

        @Override
        public Bytecode authorize(AuthenticatedUser user, Bytecode bytecode, Map<String, String> aliases) {
            return bytecode;
        }

        @Override
        public void authorize(AuthenticatedUser user, RequestMessage request) throws AuthorizationException {
            if (request.<String>getArg("gremlin").contains("secret")) {
                throw new AuthorizationException("No secrets.");
            }
        }
    }

    @Test
    void servesTheGraphWithEveryGuard(@TempDir Path folder) throws Exception {
        int port;
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        Path conf = Files.createDirectory(folder.resolve("conf"));
        Files.copy(Path.of("conf/lockstep.properties"), conf.resolve("lockstep.properties"));
        Files.writeString(
                conf.resolve("gremlin-server.yaml"),
                Files.readString(Path.of("conf/gremlin-server.yaml")).replace("8182", String.valueOf(port))
                        + "authorization: {authorizer: " + NoSecrets.class.getName() + "}\n");
        Process server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        GremlinServer.class.getName())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        try {
            while (catchThrowable(() -> post(port, "g.inject(1)")) != null) {
                assertThat(server.isAlive())
                        .as(Files.readString(folder.resolve("log")))
                        .isTrue();
                Thread.sleep(100);
            }
            assertThat(post(port, "g.addV(); g.withComputer().V().pageRank().count()"))
                    .contains("\"@value\":1}");
            assertThat(post(port, "g.io('x.json').write()")).contains("Refused");
            assertThat(post(port, "g.addV('secret')")).contains("No secrets.");
            server.destroy();
            server.waitFor();
        } finally {
            server.destroyForcibly();
        }
        try (var graph = LockstepGraph.open(folder.resolve("data/graph"))) {
            assertThat(graph.traversal().V().count().next()).isEqualTo(1);
        }
    }

    private static String post(int port, String text) throws Exception {
        var request = HttpRequest.newBuilder(URI.create("http://localhost:" + port))
                .POST(HttpRequest.BodyPublishers.ofString("{\"gremlin\": \"" + text + "\"}"))
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
