package org.lockstepgraph.server;

import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.structure.io.Buffer;
import org.apache.tinkerpop.gremlin.structure.io.binary.DataType;
import org.apache.tinkerpop.gremlin.structure.io.binary.GraphBinaryReader;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;
import org.apache.tinkerpop.gremlin.util.ser.binary.RequestMessageSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads one GraphBinary request. TinkerPop's reader loads any class that it is told to, recurses without end, and
 * allocates whatever length a request claims; this one looks ahead at each value before it lets that reader go on.
 */
final class BinaryScreen extends GraphBinaryReader {
    /** The types whose value begins with a count of bytes or of items. */
    private static final Set<DataType> COUNTED = EnumSet.of(
            DataType.STRING,
            DataType.LIST,
            DataType.SET,
            DataType.MAP,
            DataType.BYTEBUFFER,
            DataType.BIGINTEGER,
            DataType.INETADDRESS);

    /** The same, where a value is read as a part of another. */
    private static final List<Class<?>> COUNTED_CLASSES =
            List.of(String.class, BigInteger.class, Collection.class, Map.class);

    /** The types in which each name is followed by a count of arguments. */
    private static final Set<DataType> CALLS = EnumSet.of(DataType.BYTECODE, DataType.P, DataType.TEXTP);

    /** What only a result holds. A few bytes of a bulk set, for one, can stand for billions of items. */
    private static final Set<DataType> RESULTS = EnumSet.of(
            DataType.BULKSET,
            DataType.GRAPH,
            DataType.TREE,
            DataType.TRAVERSER,
            DataType.METRICS,
            DataType.TRAVERSALMETRICS,
            DataType.CUSTOM);

    /** The message's own maps lie around what {@link Guard} counts. */
    private static final int ENVELOPE = 2;

    private final Deque<DataType> open = new ArrayDeque<>();

    /** Each byte or item that is counted takes a byte of the request that no other takes. */
    private int unclaimed;

    private BinaryScreen(int size) {
        unclaimed = size;
    }

    static RequestMessage read(ByteBuf request) throws SerializationException {
        return new RequestMessageSerializer().readValue(request, new BinaryScreen(request.readableBytes()));
    }

    /** The id of a request that may be unreadable. It follows the version byte. */
    static @Nullable UUID id(ByteBuf request) {
        int start = request.readerIndex() + 1;
        return request.readableBytes() > 2 * Long.BYTES
                ? new UUID(request.getLong(start), request.getLong(start + Long.BYTES))
                : null;
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // TinkerPop's signature.
    public <T> T read(Buffer buffer) throws IOException {
        int start = buffer.readerIndex();
        DataType type = DataType.get(Byte.toUnsignedInt(buffer.readByte()));
        if (type == null || RESULTS.contains(type)) {
            throw new Refusal("a request may not hold a value of the type " + (type == null ? "given" : type) + ".");
        }
        boolean present = (buffer.readByte() & 1) == 0;
        if (present && type == DataType.CLASS) {
            return (T) readValue(buffer, Class.class, false);
        } else if (present && COUNTED.contains(type)) {
            claim(buffer);
        }
        buffer.readerIndex(start);
        Limits.checkNesting(open.size() - ENVELOPE);
        open.push(type);
        T value = super.read(buffer);
        open.pop();
        return value;
    }

    @Override
    public <T> T readValue(Buffer buffer, Class<T> type, boolean nullable) throws IOException {
        if (type == Class.class) {
            open.push(DataType.CLASS);
            String name = readValue(buffer, String.class, nullable);
            open.pop();
            return type.cast(KnownClasses.named(name));
        }
        int start = buffer.readerIndex();
        boolean present = !nullable || (buffer.readByte() & 1) == 0;
        if (present && COUNTED_CLASSES.stream().anyMatch(counted -> counted.isAssignableFrom(type))) {
            claim(buffer);
        }
        buffer.readerIndex(start);
        T value = super.readValue(buffer, type, nullable);
        if (type == String.class && CALLS.contains(open.peek())) {
            claim(buffer);
        }
        return value;
    }

    /** Peeks at a count. */
    private void claim(Buffer buffer) throws IOException {
        int count = buffer.readInt();
        buffer.readerIndex(buffer.readerIndex() - Integer.BYTES);
        if (count < 0 || count > unclaimed) {
            throw new IOException("it claims a length of " + count + ", which is more than it holds.");
        }
        unclaimed -= count;
    }
}
