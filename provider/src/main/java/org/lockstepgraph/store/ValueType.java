package org.lockstepgraph.store;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.MutablePath;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.Tree;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedProperty;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceEdge;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceVertex;
import org.jspecify.annotations.Nullable;

/**
 * The tags of stored values, each with the writer and the reader of what follows it; see {@link ByteWriter} for the
 * forms of numbers. A value takes the first type of which it is an instance. Graph elements are kept as references:
 * their ids and labels.
 */
@SuppressWarnings({"ImmutableEnumChecker", "JavaUtilDate"}) // The writers and readers have no state.
enum ValueType {
    NULL(0, Void.class, (out, value, codec) -> {}, (in, codec) -> Void.class),
    BOOLEAN(1, Boolean.class, (out, value, codec) -> out.put(value ? 1 : 0), (in, codec) -> in.get() != 0),
    BYTE(2, Byte.class, (out, value, codec) -> out.put(value), (in, codec) -> (byte) in.get()),
    SHORT(3, Short.class, (out, value, codec) -> out.signed(value), (in, codec) -> (short) in.signed()),
    INT(4, Integer.class, (out, value, codec) -> out.signed(value), (in, codec) -> (int) in.signed()),
    LONG(5, Long.class, (out, value, codec) -> out.signed(value), (in, codec) -> in.signed()),
    FLOAT(
            6,
            Float.class,
            (out, value, codec) -> out.fixed(Float.floatToRawIntBits(value), 4),
            (in, codec) -> Float.intBitsToFloat((int) in.fixed(4))),
    DOUBLE(
            7,
            Double.class,
            (out, value, codec) -> out.fixed(Double.doubleToRawLongBits(value), 8),
            (in, codec) -> Double.longBitsToDouble(in.fixed(8))),
    STRING(
            8,
            String.class,
            (out, value, codec) -> out.sized(value.getBytes(StandardCharsets.UTF_8)),
            (in, codec) -> in.utf8()),
    /** A string with half a surrogate pair, which UTF-8 cannot hold. */
    UTF16(
            9,
            String.class,
            (out, value, codec) -> {
                out.varint(value.length());
                value.chars().forEach(unit -> out.fixed(unit, 2));
            },
            (in, codec) ->
                    ByteBuffer.wrap(in.get(2 * in.items())).asCharBuffer().toString()),
    CHAR(10, Character.class, (out, value, codec) -> out.varint(value), (in, codec) -> (char) in.varint()),
    BIG_INTEGER(
            11,
            BigInteger.class,
            (out, value, codec) -> out.sized(value.toByteArray()),
            (in, codec) -> new BigInteger(in.sized())),
    BIG_DECIMAL(
            12,
            BigDecimal.class,
            (out, value, codec) ->
                    out.sized(value.unscaledValue().toByteArray()).signed(value.scale()),
            (in, codec) -> new BigDecimal(new BigInteger(in.sized()), (int) in.signed())),
    UNIQUE_ID(
            13,
            UUID.class,
            (out, value, codec) ->
                    out.fixed(value.getMostSignificantBits(), 8).fixed(value.getLeastSignificantBits(), 8),
            (in, codec) -> new UUID(in.fixed(8), in.fixed(8))),
    BYTES(14, byte[].class, (out, value, codec) -> out.sized(value), (in, codec) -> in.sized()),
    BUFFER(
            15,
            ByteBuffer.class,
            (out, value, codec) -> {
                byte[] remaining = new byte[value.remaining()];
                value.duplicate().get(remaining);
                out.sized(remaining);
            },
            (in, codec) -> ByteBuffer.wrap(in.sized())),

    OFFSET_DATE_TIME(
            16,
            OffsetDateTime.class,
            (out, value, codec) ->
                    write(out, value.toLocalDateTime()).signed(value.getOffset().getTotalSeconds()),
            (in, codec) -> OffsetDateTime.of(dateTime(in), offset(in))),
    ZONED_DATE_TIME(
            17,
            ZonedDateTime.class,
            (out, value, codec) -> write(out, value.toLocalDateTime())
                    .signed(value.getOffset().getTotalSeconds())
                    .sized(value.getZone().getId().getBytes(StandardCharsets.UTF_8)),
            (in, codec) -> ZonedDateTime.ofInstant(dateTime(in), offset(in), ZoneId.of(in.utf8()))),
    LOCAL_DATE_TIME(18, LocalDateTime.class, (out, value, codec) -> write(out, value), (in, codec) -> dateTime(in)),
    LOCAL_DATE(
            19,
            LocalDate.class,
            (out, value, codec) -> out.signed(value.toEpochDay()),
            (in, codec) -> LocalDate.ofEpochDay(in.signed())),
    LOCAL_TIME(
            20,
            LocalTime.class,
            (out, value, codec) -> out.varint(value.toNanoOfDay()),
            (in, codec) -> LocalTime.ofNanoOfDay(in.varint())),
    OFFSET_TIME(
            21,
            OffsetTime.class,
            (out, value, codec) -> out.varint(value.toLocalTime().toNanoOfDay())
                    .signed(value.getOffset().getTotalSeconds()),
            (in, codec) -> OffsetTime.of(LocalTime.ofNanoOfDay(in.varint()), offset(in))),
    INSTANT(22, Instant.class, (out, value, codec) -> write(out, value), (in, codec) -> instant(in)),
    DURATION(
            23,
            Duration.class,
            (out, value, codec) -> out.signed(value.getSeconds()).varint(value.getNano()),
            (in, codec) -> Duration.ofSeconds(in.signed(), in.varint())),
    PERIOD(
            24,
            Period.class,
            (out, value, codec) ->
                    out.signed(value.getYears()).signed(value.getMonths()).signed(value.getDays()),
            (in, codec) -> Period.of((int) in.signed(), (int) in.signed(), (int) in.signed())),
    TIMESTAMP(
            25,
            java.sql.Timestamp.class,
            (out, value, codec) -> write(out, value.toInstant()),
            (in, codec) -> java.sql.Timestamp.from(instant(in))),
    DATE(26, Date.class, (out, value, codec) -> out.signed(value.getTime()), (in, codec) -> new Date(in.signed())),

    LIST(27, List.class, ValueType::writeAll, (in, codec) -> readAll(in, codec, new ArrayList<>())),
    BULK_SET(28, BulkSet.class, ValueType::writeAll, (in, codec) -> readAll(in, codec, new BulkSet<>())),
    SET(29, Set.class, ValueType::writeAll, (in, codec) -> readAll(in, codec, new LinkedHashSet<>())),
    TREE(30, Tree.class, ValueType::writeMap, ValueType::readTree),
    MAP(31, Map.class, ValueType::writeMap, (in, codec) -> readMap(in, codec)),
    ENTRY(
            32,
            Map.Entry.class,
            (out, value, codec) -> writeEach(out, codec, value.getKey(), value.getValue()),
            (in, codec) -> new AbstractMap.SimpleEntry<>(codec.read(in), codec.read(in))),
    /** Its component's place in {@link #COMPONENTS}, then its items as in a list. */
    ARRAY(33, Object.class, ValueType::writeArray, ValueType::readArray),

    VERTEX(
            34,
            Vertex.class,
            (out, value, codec) -> writeEach(out, codec, value.id(), value.label()),
            (in, codec) -> new ReferenceVertex(codec.readPresent(in), (String) codec.readPresent(in))),
    EDGE(
            35,
            Edge.class,
            (out, value, codec) ->
                    writeEach(out, codec, value.id(), value.label(), value.inVertex(), value.outVertex()),
            (in, codec) -> new ReferenceEdge(
                    codec.readPresent(in),
                    (String) codec.readPresent(in),
                    (ReferenceVertex) codec.readPresent(in),
                    (ReferenceVertex) codec.readPresent(in))),
    VERTEX_PROPERTY(
            36,
            VertexProperty.class,
            (out, value, codec) -> writeEach(out, codec, value.id(), value.key(), value.value(), value.element()),
            ValueType::readVertexProperty),
    PROPERTY(
            37,
            Property.class,
            (out, value, codec) -> writeEach(out, codec, value.key(), value.value(), value.element()),
            ValueType::readProperty),
    PATH(
            38,
            Path.class,
            (out, value, codec) -> writeEach(out, codec, value.objects(), value.labels()),
            ValueType::readPath),

    /** With {@link #DIRECTION}, the keys of an {@code elementMap()}. */
    TOKEN(39, T.class, ValueType::writeName, (in, codec) -> T.valueOf(in.utf8())),
    DIRECTION(40, Direction.class, ValueType::writeName, (in, codec) -> Direction.valueOf(in.utf8())),

    SERIALIZED(
            41,
            Object.class,
            (out, value, codec) -> out.sized(codec.serialize(value)),
            (in, codec) -> codec.deserialize(in.sized()));

    private static final List<Class<?>> COMPONENTS = List.of(
            Object.class,
            String.class,
            boolean.class,
            short.class,
            char.class,
            int.class,
            long.class,
            float.class,
            double.class,
            Boolean.class,
            Byte.class,
            Short.class,
            Character.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class);

    /** In the order of their tags. */
    private static final ValueType[] ALL = values();

    private static final ClassValue<ValueType> BY_CLASS = new ClassValue<>() {
        @Override
        protected ValueType computeValue(Class<?> type) {
            if (type.isArray() && type != byte[].class) {
                return ARRAY;
            }
            return Arrays.stream(ALL)
                    .filter(known -> known != ARRAY && known.type.isAssignableFrom(type))
                    .findFirst()
                    .orElseThrow();
        }
    };

    final int tag;
    private final Class<?> type;
    private final Writer<Object> writer;
    private final Reader reader;

    private interface Writer<V> {
        void write(ByteWriter out, V value, Values codec);
    }

    private interface Reader {
        Object read(ByteReader in, Values codec);
    }

    @SuppressWarnings("unchecked") // of() gives a type only the values that its writer takes.
    <V> ValueType(int tag, Class<V> type, Writer<? super V> writer, Reader reader) {
        this.tag = tag;
        this.type = type;
        this.writer = (Writer<Object>) writer;
        this.reader = reader;
    }

    static ValueType of(@Nullable Object value) {
        if (value instanceof String text) {
            return isWellFormed(text) ? STRING : UTF16;
        }
        return value == null ? NULL : BY_CLASS.get(value.getClass());
    }

    static ValueType withTag(int tag) {
        if (tag >= ALL.length) {
            throw StoreException.damaged("a value has the unknown type " + tag, null);
        }
        return ALL[tag];
    }

    /** Whether its bytes hold other values. */
    boolean nests() {
        return tag >= LIST.tag && tag <= PATH.tag;
    }

    void write(ByteWriter out, Object value, Values codec) {
        writer.write(out, value, codec);
    }

    private static ByteWriter write(ByteWriter out, LocalDateTime value) {
        return out.signed(value.toLocalDate().toEpochDay())
                .varint(value.toLocalTime().toNanoOfDay());
    }

    private static void write(ByteWriter out, Instant value) {
        out.signed(value.getEpochSecond()).varint(value.getNano());
    }

    Object read(ByteReader in, Values codec) {
        return reader.read(in, codec);
    }

    private static boolean isWellFormed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                return StandardCharsets.UTF_8.newEncoder().canEncode(text);
            }
        }
        return true;
    }

    private static LocalDateTime dateTime(ByteReader in) {
        return LocalDateTime.of(LocalDate.ofEpochDay(in.signed()), LocalTime.ofNanoOfDay(in.varint()));
    }

    private static ZoneOffset offset(ByteReader in) {
        return ZoneOffset.ofTotalSeconds((int) in.signed());
    }

    private static Instant instant(ByteReader in) {
        return Instant.ofEpochSecond(in.signed(), in.varint());
    }

    private static void writeName(ByteWriter out, Enum<?> constant, Values codec) {
        out.sized(constant.name().getBytes(StandardCharsets.UTF_8));
    }

    private static void writeEach(ByteWriter out, Values codec, @Nullable Object... parts) {

        for (Object part : parts) {
            codec.write(out, part);
        }
    }

    private static void writeAll(ByteWriter out, Collection<?> items, Values codec) {
        Object[] all = items.toArray();
        writeEach(out.varint(all.length), codec, all);
    }

    private static Collection<@Nullable Object> readAll(
            ByteReader in, Values codec, Collection<@Nullable Object> items) {
        for (int left = in.items(); left > 0; left--) {
            items.add(codec.read(in));
        }
        return items;
    }

    private static void writeMap(ByteWriter out, Map<?, ?> map, Values codec) {
        out.varint(map.size());
        map.forEach((key, value) -> writeEach(out, codec, key, value));
    }

    private static Map<@Nullable Object, @Nullable Object> readMap(ByteReader in, Values codec) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int left = in.items(); left > 0; left--) {
            map.put(codec.read(in), codec.read(in));
        }
        return map;
    }

    @SuppressWarnings("unchecked") // A tree's values are trees.
    private static Object readTree(ByteReader in, Values codec) {
        var tree = new Tree<Object>();
        readMap(in, codec).forEach((node, children) -> tree.put(node, (Tree<Object>) children));
        return tree;
    }

    private static void writeArray(ByteWriter out, Object array, Values codec) {

        out.put(Math.max(0, COMPONENTS.indexOf(array.getClass().getComponentType())));
        out.varint(Array.getLength(array));
        for (int i = 0; i < Array.getLength(array); i++) {
            codec.write(out, Array.get(array, i));
        }
    }

    private static Object readArray(ByteReader in, Values codec) {
        Object array = Array.newInstance(COMPONENTS.get(in.get()), in.items());
        for (int i = 0; i < Array.getLength(array); i++) {
            Array.set(array, i, codec.read(in));
        }
        return array;
    }

    private static Object readVertexProperty(ByteReader in, Values codec) {
        Object id = codec.readPresent(in);
        var key = (String) codec.readPresent(in);
        Object value = codec.read(in);
        return codec.read(in) instanceof Vertex owner
                ? new DetachedVertexProperty<>(id, key, value, Map.of(), owner)
                : new DetachedVertexProperty<>(id, key, value, Map.of());
    }

    /** A property that came from a driver or a file has no owner. */
    private static Object readProperty(ByteReader in, Values codec) {
        var key = (String) codec.readPresent(in);
        Object value = codec.read(in);
        return codec.read(in) instanceof Element owner
                ? new DetachedProperty<>(key, value, owner)
                : new DetachedProperty<>(key, value);
    }

    @SuppressWarnings("unchecked") // As Path.labels() gave them.
    private static Object readPath(ByteReader in, Values codec) {
        List<?> objects = (List<?>) codec.readPresent(in);
        var labels = (List<Set<String>>) codec.readPresent(in);
        Path path = MutablePath.make();
        for (int i = 0; i < objects.size(); i++) {
            path = path.extend(objects.get(i), labels.get(i));
        }
        return path;
    }
}
