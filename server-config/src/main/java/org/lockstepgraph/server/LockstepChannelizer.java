package org.lockstepgraph.server;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolConfig;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.server.AbstractChannelizer;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.handler.GremlinResponseFrameEncoder;
import org.apache.tinkerpop.gremlin.server.handler.SaslAuthenticationHandler;
import org.apache.tinkerpop.gremlin.server.handler.WsGremlinResponseFrameEncoder;
import org.apache.tinkerpop.gremlin.server.handler.WsUserAgentHandler;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.apache.tinkerpop.gremlin.structure.io.IoRegistry;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistryV1;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistryV2;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistryV3;
import org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV3;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONUntypedMessageSerializerV1;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONUntypedMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONUntypedMessageSerializerV3;
import org.slf4j.LoggerFactory;

/**
 * Serves WebSocket and HTTP on one port, with every guard on. Name it as {@code channelizer} in Gremlin Server's
 * settings, beside {@link LockstepGraphManager}.
 *
 * <p>A request passes {@link BrowserCheck}, is read by {@link RequestReader}, authenticated, and admitted by
 * {@link Admission}. Over WebSocket, Gremlin Server's own processors then run it; over HTTP, {@link HttpQuery} does.
 */
public final class LockstepChannelizer extends AbstractChannelizer {
    @SuppressWarnings("NullAway.Init") // Gremlin Server calls init() first.
    private ServerGremlinExecutor server;

    @SuppressWarnings("NullAway.Init")
    private Admission admission;

    @Override
    public void init(ServerGremlinExecutor server) {
        if (!(server.getGraphManager() instanceof LockstepGraphManager graphs)) {
            throw new IllegalArgumentException("Set graphManager to " + LockstepGraphManager.class.getName() + ".");
        }
        if (server.getSettings().serializers.isEmpty()) {
            server.getSettings().serializers = serializers();
        }
        super.init(server);
        Policy policy = Policy.of(settings);
        policy.checkAddress(settings.host, authenticator.requireAuthentication());
        graphs.prepare(policy);
        gremlinExecutor.getScriptEngineManager().getBindings().putAll(graphs.getAsBindings());
        this.server = server;
        admission = new Admission(policy, graphs, authorizer);
    }

    /** There is no compression, under which a small message could grow past any limit. */
    @Override
    public void configure(ChannelPipeline pipeline) {
        int size = settings.maxContentLength;
        pipeline.addLast(
                new HttpServerCodec(settings.maxInitialLineLength, settings.maxHeaderSize, settings.maxChunkSize),
                new HttpObjectAggregator(size),
                new HttpEndpoint(server, serializers, authenticator, admission),
                new WebSocketServerProtocolHandler(WebSocketServerProtocolConfig.newBuilder()
                        .websocketPath(HttpEndpoint.WEBSOCKET_PATH)
                        .maxFramePayloadLength(size)
                        .build()),
                new WsUserAgentHandler(),
                new WebSocketFrameAggregator(size),
                new WsGremlinResponseFrameEncoder(),
                new GremlinResponseFrameEncoder(),
                new FrameDecoder(serializers));
        if (authenticator.requireAuthentication()) {
            pipeline.addLast(PIPELINE_AUTHENTICATOR, new SaslAuthenticationHandler(authenticator, null, settings));
        }
        pipeline.addLast(new Connection(admission));
    }

    /** After a fault that nobody answered, closing is the only way to tell the client. */
    @Override
    public void finalize(ChannelPipeline pipeline) {
        pipeline.addLast(new ChannelInboundHandlerAdapter() {
            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                LoggerFactory.getLogger(LockstepChannelizer.class).warn("Closing {}", context.channel(), cause);
                var unused = context.close();
            }
        });
    }

    @Override
    public boolean supportsIdleMonitor() {
        return true;
    }

    @Override
    public Object createIdleDetectionMessage() {
        return new PingWebSocketFrame();
    }

    /** The first that serves {@code application/json} gets it. */
    private static List<Settings.SerializerSettings> serializers() {
        return List.of(
                serializer(GraphSONMessageSerializerV3.class, subgraphs(TinkerIoRegistryV3.class)),
                serializer(GraphSONUntypedMessageSerializerV3.class, subgraphs(TinkerIoRegistryV3.class)),
                serializer(GraphSONMessageSerializerV2.class, subgraphs(TinkerIoRegistryV2.class)),
                serializer(GraphSONUntypedMessageSerializerV2.class, subgraphs(TinkerIoRegistryV2.class)),
                serializer(GraphSONUntypedMessageSerializerV1.class, subgraphs(TinkerIoRegistryV1.class)),
                serializer(GraphBinaryMessageSerializerV1.class, Map.of()),
                serializer(GraphBinaryMessageSerializerV1.class, Map.of("serializeResultToString", true)));
    }

    private static Map<String, Object> subgraphs(Class<? extends IoRegistry> registry) {
        return Map.of("ioRegistries", List.of(registry.getName()));
    }

    private static Settings.SerializerSettings serializer(Class<?> type, Map<String, Object> config) {
        var serializer = new Settings.SerializerSettings();
        serializer.className = type.getName();
        serializer.config = config;
        return serializer;
    }
}
