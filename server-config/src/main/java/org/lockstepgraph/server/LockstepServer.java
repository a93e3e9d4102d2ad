package org.lockstepgraph.server;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** A running Gremlin Server on one graph. Internal. */
public final class LockstepServer implements AutoCloseable {
    private final GremlinServer server;
    private final URI address;

    private LockstepServer(GremlinServer server, URI address) {
        this.server = server;
        this.address = address;
    }

    /** Returns once the server listens. The graph is then the server's to close. */
    public static LockstepServer start(Graph graph, ServerSettings given) throws IOException {
        Settings settings = given.settings;
        if (settings.port == 0) {
            // Gremlin Server would not tell which port it got.
            try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                settings.port = probe.getLocalPort();
            }
        }
        String host = NetUtil.isValidIpV6Address(settings.host) ? "[" + settings.host + "]" : settings.host;
        URI address = URI.create(
                (given.usesTls() ? "wss://" : "ws://") + host + ":" + settings.port + HttpEndpoint.WEBSOCKET_PATH);
        GremlinServer server = null;
        try {
            server = new GremlinServer(settings);
            server.getServerGremlinExecutor().getGraphManager().putGraph(LockstepGraphManager.GRAPH, graph);
            server.start().join();
            return new LockstepServer(server, address);
        } catch (Exception e) {
            if (server != null) {
                server.stop().join();
            }
            throw new IOException(
                    "The server cannot start: " + ExceptionUtils.getRootCause(e).getMessage(), e);
        }
    }

    /** Where drivers connect. */
    public URI address() {
        return address;
    }

    /** Stops the running requests, rolls back what is not committed, and closes the graph. */
    @Override
    public void close() {
        server.stop().join();
    }
}
