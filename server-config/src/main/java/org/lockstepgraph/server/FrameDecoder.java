package org.lockstepgraph.server;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.util.Map;
import org.apache.tinkerpop.gremlin.server.handler.StateKey;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;

/** Reads a WebSocket message. One that is refused is answered under its own id, so that its driver does not wait. */
final class FrameDecoder extends SimpleChannelInboundHandler<WebSocketFrame> {
    private final Map<String, MessageSerializer<?>> serializers;

    FrameDecoder(Map<String, MessageSerializer<?>> serializers) {
        this.serializers = serializers;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        boolean binary = frame instanceof BinaryWebSocketFrame;
        ByteBuf bytes = frame.content();
        MessageSerializer<?> serializer =
                serializers.get(binary ? RequestReader.mediaType(bytes) : SerTokens.MIME_JSON);
        if (serializer == null) {
            context.writeAndFlush(new CloseWebSocketFrame(
                            WebSocketCloseStatus.INVALID_MESSAGE_TYPE, "The server has no serializer for this type."))
                    .addListener(ChannelFutureListener.CLOSE);
            return;
        }
        context.channel().attr(StateKey.SERIALIZER).set(serializer);
        context.channel().attr(StateKey.USE_BINARY).set(binary);
        try {
            context.fireChannelRead(RequestReader.read(serializer, bytes));
        } catch (Refusal | IllegalArgumentException e) {
            Replies.refuse(context, RequestReader.id(serializer, bytes), e);
        }
    }
}
