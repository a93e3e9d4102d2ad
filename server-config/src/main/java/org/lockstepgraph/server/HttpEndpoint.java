package org.lockstepgraph.server;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticationException;
import org.apache.tinkerpop.gremlin.server.auth.Authenticator;
import org.apache.tinkerpop.gremlin.server.authz.AuthorizationException;
import org.apache.tinkerpop.gremlin.server.handler.HttpHandlerUtil;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.apache.tinkerpop.gremlin.server.util.TextPlainMessageSerializer;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;
import org.slf4j.LoggerFactory;

/** Checks where each HTTP request comes from. It passes a WebSocket handshake on, and answers anything else. */
final class HttpEndpoint extends SimpleChannelInboundHandler<FullHttpRequest> {
    static final String WEBSOCKET_PATH = "/gremlin";

    private final ServerGremlinExecutor server;
    private final Map<String, MessageSerializer<?>> serializers;
    private final Map<String, MessageSerializer<?>> answerFormats;
    private final BrowserCheck browsers;
    private final Authenticator authenticator;
    private final Admission admission;

    HttpEndpoint(
            ServerGremlinExecutor server,
            Map<String, MessageSerializer<?>> serializers,
            Authenticator authenticator,
            Admission admission) {
        this.server = server;
        this.serializers = serializers;
        this.answerFormats = new HashMap<>(serializers);
        answerFormats.put("text/plain", new TextPlainMessageSerializer());
        this.browsers =
                new BrowserCheck(admission.policy(), server.getSettings().host, authenticator.requireAuthentication());
        this.authenticator = authenticator;
        this.admission = admission;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest http) {
        String origin = http.headers().get(HttpHeaderNames.ORIGIN);
        var reply = new HttpReply(
                context,
                HttpUtil.isKeepAlive(http) && http.decoderResult().isSuccess(),
                origin != null && browsers.isAllowed(origin) ? origin : null);
        try {
            if (http.decoderResult().isFailure()) {
                throw new IllegalArgumentException("The request cannot be read: "
                        + http.decoderResult().cause().getMessage());
            }
            browsers.check(http.headers());
            route(context, http, reply);
        } catch (AuthenticationException | AuthorizationException | RuntimeException e) {
            reply.fail(e);
        }
    }

    private void route(ChannelHandlerContext context, FullHttpRequest http, HttpReply reply)
            throws AuthenticationException, AuthorizationException {
        HttpMethod method = http.method();
        if (http.headers().contains(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true)) {
            if (!http.uri().equals(WEBSOCKET_PATH)) {
                throw new IllegalArgumentException("WebSocket is served at " + WEBSOCKET_PATH + ".");
            }
            context.fireChannelRead(http.retain());
        } else if (method.equals(HttpMethod.OPTIONS)) {
            reply.preflight();
        } else if (!method.equals(HttpMethod.GET) && !method.equals(HttpMethod.POST)) {
            reply.fail(HttpResponseStatus.METHOD_NOT_ALLOWED, "Use POST, or GET to read.");
        } else if (http.uri().equals("/metrics")) {
            authenticate(http);
            reply.json(HttpResponseStatus.OK, GraphMetrics.values());
        } else {
            AuthenticatedUser user = authenticate(http);
            RequestMessage request = admission.admit(read(http), user);
            audit(context, user, request);
            String type = acceptedType(http);
            var query = new HttpQuery(server, admission, request, method.equals(HttpMethod.GET));
            query.start(context, Objects.requireNonNull(answerFormats.get(type)), type, reply);
        }
    }

    private AuthenticatedUser authenticate(FullHttpRequest http) throws AuthenticationException {
        if (!authenticator.requireAuthentication()) {
            return AuthenticatedUser.ANONYMOUS_USER;
        }
        String header = http.headers().get(HttpHeaderNames.AUTHORIZATION, "");
        String[] pair = StringUtils.split(header, ' ').length == 2 && header.regionMatches(true, 0, "Basic ", 0, 6)
                ? new String(Base64.getDecoder().decode(header.substring(6).strip()), StandardCharsets.UTF_8)
                        .split(":", 2)
                : new String[0];
        if (pair.length != 2) {
            throw new AuthenticationException("This server asks for a user and a password.");
        }
        return authenticator.authenticate(Map.of("username", pair[0], "password", pair[1]));
    }

    /** A driver sends a whole message in its own format; anyone else sends a query string or plain JSON. */
    private RequestMessage read(FullHttpRequest http) {
        if (http.method().equals(HttpMethod.GET)) {
            return HttpHandlerUtil.getRequestMessageFromHttpRequest(http);
        }
        ByteBuf body = http.content();
        String type = http.headers().get(HttpHeaderNames.CONTENT_TYPE, SerTokens.MIME_JSON);
        MessageSerializer<?> serializer = serializers.get(type);
        if (serializer == null || type.equals(SerTokens.MIME_JSON)) {
            try {
                JsonScreen.check(body);
            } catch (IOException e) {
                throw RequestReader.malformed(e);
            }
            return HttpHandlerUtil.getRequestMessageFromHttpRequest(http);
        }
        if (body.isReadable() && body.getByte(body.readerIndex()) != '{') {
            RequestReader.mediaType(body);
        }
        RequestMessage request = RequestReader.read(serializer, body);
        if (request.getArgs().containsKey(Tokens.ARGS_SESSION)
                || request.getOp().equals(Tokens.OPS_CLOSE)) {
            throw new IllegalArgumentException("Sessions and remote transactions need WebSocket.");
        }
        return request;
    }

    private String acceptedType(FullHttpRequest http) {
        return Stream.of(http.headers().get(HttpHeaderNames.ACCEPT, "*/*").split(",", -1))
                .map(type -> type.toLowerCase(Locale.ROOT).replace(" ", "").replaceAll(";(q|charset)=[^;]*", ""))
                .map(type -> type.equals("*/*") || type.equals("application/*") ? SerTokens.MIME_JSON : type)
                .filter(answerFormats::containsKey)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "Accept must be one of " + String.join(", ", new TreeSet<>(answerFormats.keySet())) + "."));
    }

    private void audit(ChannelHandlerContext context, AuthenticatedUser user, RequestMessage request) {
        if (server.getSettings().enableAuditLog) {
            LoggerFactory.getLogger(GremlinServer.AUDIT_LOGGER_NAME)
                    .info(
                            "User {} with address {} requested: {}",
                            user.getName(),
                            context.channel().remoteAddress(),
                            request.getArgs().get(Tokens.ARGS_GREMLIN));
        }
    }
}
