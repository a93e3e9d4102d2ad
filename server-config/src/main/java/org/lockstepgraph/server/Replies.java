package org.lockstepgraph.server;

import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatus;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.ConflictException;

/** Errors, as a driver gets them over WebSocket. */
final class Replies {
    static final String TOO_LONG = "The traversal is too long for the server's stack. Split it, or inject() its data.";

    private Replies() {}

    static void refuse(ChannelHandlerContext context, @Nullable UUID request, Exception fault) {
        ResponseStatusCode code = fault instanceof IllegalArgumentException
                ? ResponseStatusCode.REQUEST_ERROR_MALFORMED_REQUEST
                : ResponseStatusCode.FORBIDDEN;
        context.writeAndFlush(ResponseMessage.build(request)
                        .code(code)
                        .statusMessage(fault.getMessage())
                        .create())
                .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
    }

    /** Gives a refusal and a conflict codes of their own, and keeps the server's stack trace from the client. */
    static ResponseMessage tidy(ResponseMessage reply) {
        ResponseStatus status = reply.getStatus();
        if (!(status.getAttributes().get(Tokens.STATUS_ATTRIBUTE_EXCEPTIONS) instanceof Collection<?> causes)) {
            return reply;
        }
        ResponseStatusCode code = status.getCode();
        if (causes.contains(Refusal.class.getName())) {
            code = ResponseStatusCode.FORBIDDEN;
        } else if (causes.contains(ConflictException.class.getName())) {
            code = ResponseStatusCode.SERVER_ERROR_TEMPORARY;
        }
        Map<String, Object> attributes = new HashMap<>(status.getAttributes());
        attributes.remove(Tokens.STATUS_ATTRIBUTE_STACK_TRACE);
        return ResponseMessage.build(reply.getRequestId())
                .code(code)
                .statusMessage(causes.contains(StackOverflowError.class.getName()) ? TOO_LONG : status.getMessage())
                .statusAttributes(attributes)
                .create();
    }
}
