package org.lockstepgraph.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.io.AbstractIoRegistry;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoIo;
import org.apache.tinkerpop.gremlin.structure.io.gryo.GryoMapper;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedProperty;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertex;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.apache.tinkerpop.gremlin.structure.util.star.StarGraph;
import org.apache.tinkerpop.shaded.kryo.Kryo;
import org.apache.tinkerpop.shaded.kryo.Serializer;
import org.apache.tinkerpop.shaded.kryo.io.Input;
import org.apache.tinkerpop.shaded.kryo.io.Output;
import org.apache.tinkerpop.shaded.kryo.serializers.FieldSerializer;
import org.apache.tinkerpop.shaded.kryo.util.MapReferenceResolver;
import org.apache.tinkerpop.shaded.objenesis.strategy.StdInstantiatorStrategy;
import org.lockstepgraph.store.Values;

/**
 * Makes Gryo, which serializes images and all that Spark moves, carry every value of the store unchanged. Internal.
 *
 * <p>Left alone it drops a timestamp's nanoseconds, the offset of a zoned time in the hour that comes twice, the
 * contents of a buffer and the owner of a property, and fails on a duration of centuries, on records and on unmodifiable collections.
 */
public final class GryoTypes extends AbstractIoRegistry {
    private static final GryoTypes INSTANCE = new GryoTypes();
    private static final List<String> OWN_PACKAGES = List.of("org.apache.tinkerpop.", "org.apache.spark.", "scala.");

    private GryoTypes() {
        var asStored = new AsBytes(Values.PLAIN::encode, bytes -> Objects.requireNonNull(Values.PLAIN.decode(bytes)));
        Stream.of(Timestamp.class, ZonedDateTime.class, Duration.class, ByteBuffer.class)
                .forEach(type -> register(GryoIo.class, type, asStored));
        register(GryoIo.class, DetachedProperty.class, new WithOwner());
        register(GryoIo.class, DetachedVertexProperty.class, new WithOwner());
        // A function is the only way by which a registry gets at each Kryo.
        Function<Kryo, Serializer<?>> stars = kryo -> {
            addFallbacks(kryo);
            if (kryo.getReferences()) {
                kryo.setReferenceResolver(new ShrinkingReferences());
            }
            return new StarCodec();
        };
        register(GryoIo.class, StarGraph.class, stars);
    }

    /** TinkerPop calls this. */
    public static GryoTypes instance() {
        return INSTANCE;
    }

    static Kryo newKryo() {
        return GryoMapper.build()
                .addRegistry(INSTANCE)
                .registrationRequired(false)
                .create()
                .createMapper();
    }

    /** A user's class goes as the store keeps it, by Java serialization, and failing that field by field. */
    private static void addFallbacks(Kryo kryo) {
        var asJava = new AsBytes(
                value -> SerializationUtils.serialize((Serializable) value), SerializationUtils::deserialize);
        kryo.setInstantiatorStrategy(new Kryo.DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
        kryo.setDefaultSerializer((owner, type) -> Serializable.class.isAssignableFrom(type)
                        && OWN_PACKAGES.stream().noneMatch(type.getName()::startsWith)
                ? asJava
                : new FieldSerializer<>(owner, type));
        // Kryo would fill these by adding to them.
        Stream.of(
                        List.of(),
                        List.of(1),
                        Set.of(),
                        Set.of(1),
                        Map.of(),
                        Map.of(1, 1),
                        Collections.unmodifiableCollection(List.of()),
                        Collections.unmodifiableMap(Map.of()))
                .forEach(sample -> kryo.addDefaultSerializer(sample.getClass(), asJava));
    }

    /** A detached property, with the element that it belongs to as a reference. */
    private static final class WithOwner extends Serializer<Property<?>> {
        @Override
        public void write(Kryo kryo, Output out, Property<?> property) {
            out.writeString(property.key());
            kryo.writeClassAndObject(out, property.value());
            Element owner = property.element();
            kryo.writeClassAndObject(out, owner == null ? null : ReferenceFactory.detach(owner));
            if (property instanceof VertexProperty<?> ofVertex) {
                Map<String, Object> meta = ElementHelper.propertyValueMap(ofVertex);
                kryo.writeClassAndObject(out, ofVertex.id());
                kryo.writeClassAndObject(out, meta.isEmpty() ? null : meta);
            }
        }

        @Override
        @SuppressWarnings("unchecked") // As it was written.
        public Property<?> read(Kryo kryo, Input in, Class<Property<?>> type) {
            String key = in.readString();
            Object value = kryo.readClassAndObject(in);
            var owner = (Element) kryo.readClassAndObject(in);
            if (!VertexProperty.class.isAssignableFrom(type)) {
                return owner == null ? new DetachedProperty<>(key, value) : new DetachedProperty<>(key, value, owner);
            }
            Object id = kryo.readClassAndObject(in);
            var meta = (Map<String, Object>) kryo.readClassAndObject(in);
            var property = new DetachedVertexProperty<>(id, key, value, meta);
            if (owner != null) {
                property.internalSetVertex(new DetachedVertex(owner.id(), owner.label(), Map.of()));
            }
            return property;
        }
    }

    /** Kryo wipes its whole table after each object, so one hub would slow every small message that came later. */
    private static final class ShrinkingReferences extends MapReferenceResolver {
        private static final int CAPACITY = 64;

        @Override
        public void reset() {
            writtenObjects.clear(CAPACITY);
            readObjects.clear();
        }
    }

    private static final class AsBytes extends Serializer<Object> {
        private final Function<Object, byte[]> encode;
        private final Function<byte[], Object> decode;

        AsBytes(Function<Object, byte[]> encode, Function<byte[], Object> decode) {
            this.encode = encode;
            this.decode = decode;
        }

        @Override
        public void write(Kryo kryo, Output out, Object value) {
            byte[] bytes = encode.apply(value);
            out.writeVarInt(bytes.length, true);
            out.writeBytes(bytes);
        }

        @Override
        public Object read(Kryo kryo, Input in, Class<Object> type) {
            return decode.apply(in.readBytes(in.readVarInt(true)));
        }
    }
}
