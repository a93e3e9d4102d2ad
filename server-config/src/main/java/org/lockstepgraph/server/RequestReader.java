package org.lockstepgraph.server;

import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.ser.AbstractGraphSONMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.jspecify.annotations.Nullable;

/** Turns bytes into a request. Only formats that can be screened are read, whatever serializers the settings list. */
final class RequestReader {
    private RequestReader() {}

    /** Reads the media type that comes before a binary message. */
    static String mediaType(ByteBuf message) {
        int length = message.isReadable() ? message.readUnsignedByte() : 0;
        return message.readCharSequence(Math.min(length, message.readableBytes()), StandardCharsets.UTF_8)
                .toString();
    }

    /**
     * Reads a request, and leaves the buffer as it is.
     *
     * @throws IllegalArgumentException if it is malformed
     */
    static RequestMessage read(MessageSerializer<?> serializer, ByteBuf request) {
        try {
            if (serializer instanceof GraphBinaryMessageSerializerV1) {
                return BinaryScreen.read(request.slice());
            } else if (serializer instanceof AbstractGraphSONMessageSerializerV2) {
                JsonScreen.check(request);
                return serializer.deserializeRequest(request.slice());
            }
        } catch (Refusal e) {
            throw e;
        } catch (StackOverflowError e) {
            throw Limits.tooDeep();
        } catch (IOException | RuntimeException e) {
            throw malformed(e);
        }
        throw new Refusal("a request must be in GraphBinary, or in GraphSON 2 or 3.");
    }

    static @Nullable UUID id(MessageSerializer<?> serializer, ByteBuf request) {
        return serializer instanceof GraphBinaryMessageSerializerV1 ? BinaryScreen.id(request) : JsonScreen.id(request);
    }

    static IllegalArgumentException malformed(Exception fault) {
        Throwable cause = fault instanceof SerializationException ? ExceptionUtils.getRootCause(fault) : fault;
        String reason = cause instanceof IndexOutOfBoundsException ? "it ends too soon." : cause.getMessage();
        return new IllegalArgumentException(
                "The request cannot be read: " + StringUtils.abbreviate(reason, 500), fault);
    }
}
