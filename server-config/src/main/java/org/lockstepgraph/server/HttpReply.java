package org.lockstepgraph.server;

import com.codahale.metrics.MetricRegistry;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.VerificationException;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticationException;
import org.apache.tinkerpop.gremlin.server.authz.AuthorizationException;
import org.apache.tinkerpop.gremlin.server.util.MetricManager;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.ConflictException;

/**
 * The answer to one HTTP request. Any thread may send it.
 *
 * @param page the origin of a page that may read it
 */
record HttpReply(
        ChannelHandlerContext context,
        boolean keepAlive,
        @Nullable String page) {
    private static final ObjectMapper JSON = new ObjectMapper();

    void send(HttpResponseStatus status, String type, ByteBuf body) {
        var response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, body);
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, type)
                .set(HttpHeaderNames.CONTENT_LENGTH, body.readableBytes())
                .set("X-Content-Type-Options", "nosniff");
        if (status.equals(HttpResponseStatus.UNAUTHORIZED)) {
            response.headers().set(HttpHeaderNames.WWW_AUTHENTICATE, "Basic realm=\"Lockstep\", charset=\"UTF-8\"");
        }
        if (page != null) {
            response.headers()
                    .set(HttpHeaderNames.ACCESS_CONTROL_ALLOW_ORIGIN, page)
                    .set(HttpHeaderNames.ACCESS_CONTROL_ALLOW_HEADERS, "Authorization, Content-Type");
        }
        HttpUtil.setKeepAlive(response, keepAlive);
        context.writeAndFlush(response)
                .addListener(keepAlive ? ChannelFutureListener.CLOSE_ON_FAILURE : ChannelFutureListener.CLOSE);
    }

    void json(HttpResponseStatus status, Map<String, ?> body) {
        send(status, SerTokens.MIME_JSON, Unpooled.copiedBuffer(JSON.valueToTree(body) + "\n", StandardCharsets.UTF_8));
    }

    void preflight() {
        json(HttpResponseStatus.OK, Map.of());
    }

    void fail(HttpResponseStatus status, String message) {
        MetricManager.INSTANCE
                .getMeter(MetricRegistry.name(GremlinServer.class, "errors"))
                .mark();
        json(status, Map.of("message", message));
    }

    void fail(Throwable failure) {
        String message = failure.getMessage() == null ? failure.toString() : failure.getMessage();
        fail(status(failure), failure instanceof StackOverflowError ? Replies.TOO_LONG : message);
    }

    private static HttpResponseStatus status(Throwable failure) {
        if (failure instanceof Refusal
                || failure instanceof AuthorizationException
                || failure instanceof VerificationException) {
            return HttpResponseStatus.FORBIDDEN;
        } else if (failure instanceof AuthenticationException) {
            return HttpResponseStatus.UNAUTHORIZED;
        } else if (failure instanceof ConflictException) {
            return HttpResponseStatus.CONFLICT;
        } else if (failure instanceof TimeoutException) {
            return HttpResponseStatus.GATEWAY_TIMEOUT;
        } else if (failure instanceof RejectedExecutionException) {
            return HttpResponseStatus.TOO_MANY_REQUESTS;
        }
        return failure instanceof IllegalArgumentException
                ? HttpResponseStatus.BAD_REQUEST
                : HttpResponseStatus.INTERNAL_SERVER_ERROR;
    }
}
