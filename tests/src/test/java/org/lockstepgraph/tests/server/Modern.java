package org.lockstepgraph.tests.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;

/** Tests that share one server on the modern graph. Each leaves the graph as it found it, and the server serving. */
@Timeout(60)
abstract class Modern {

    static Path folder;
    static Served server;
    static Client binary;
    static Client json;

    @BeforeAll
    static void start() throws Exception {
        if (server == null) {
            folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "server");
            server = new Served(
                    folder, "--sample", "modern", "--allow-origin", "http://app.test", "--allow-host", "db.test");
            binary = server.cluster().connect();
            json = server.cluster(Serializers.GRAPHSON_V3).connect();
        }
    }

    @AfterEach
    void stillServes() {
        for (Client client : List.of(binary, json)) {
            assertThat(Served.submit(client, "g.union(V().count(), E().count(), V().properties().count())"))
                    .containsExactly(6L, 6L, 12L);
        }
    }
}
