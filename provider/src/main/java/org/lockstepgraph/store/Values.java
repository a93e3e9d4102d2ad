package org.lockstepgraph.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.jspecify.annotations.Nullable;

/**
 * Stores property values and ids: a tag byte, then what {@link ValueType} specifies for the tag. Internal.
 *
 * <p>No stored byte names a class to load, with one exception that must be asked for: a {@link Serializable} of a class
 * that the filter allows, which is checked both when it is written and when it is read.
 */
public final class Values {
    /** The deepest nesting of collections. */
    public static final int MAX_DEPTH = 200;

    /** The most bytes of one value, and of all the properties of one element. */
    static final int MAX_BYTES = 256 << 20;

    /** The codec that allows no Java serialization. */
    public static final Values PLAIN = new Values(null, 0);

    private static final Set<Class<?>> ID_TYPES = Set.of(
            Long.class,
            Integer.class,
            Short.class,
            Byte.class,
            Double.class,
            Float.class,
            BigInteger.class,
            BigDecimal.class,
            String.class,
            UUID.class);

    private final @Nullable ObjectInputFilter filter;
    private final int depth;

    private Values(@Nullable ObjectInputFilter filter, int depth) {
        this.filter = filter;
        this.depth = depth;
    }

    /** A codec that also takes the classes matched by a pattern of {@link ObjectInputFilter.Config#createFilter}. */
    public static Values allowing(String classes) {
        return new Values(ObjectInputFilter.Config.createFilter("maxdepth=" + MAX_DEPTH + ";" + classes + ";!*"), 0);
    }

    /** Whether a value may be an id: a number, a string or a UUID, which cannot change and have one stored form. */
    public static boolean isId(@Nullable Object value) {
        return value != null && ID_TYPES.contains(value.getClass());
    }

    /** The value's bytes, or an {@link IllegalArgumentException} if it cannot be stored. */
    public byte[] encode(@Nullable Object value) {
        var out = new ByteWriter();
        write(out, value);
        return out.toArray();
    }

    public @Nullable Object decode(byte[] bytes) {
        return read(new ByteReader(bytes));
    }

    void write(ByteWriter out, @Nullable Object value) {
        ValueType type = ValueType.of(value);
        out.put(type.tag);
        if (value != null) {
            type.write(out, value, within(type));
            checkSize(out.size());
        }
    }

    @Nullable
    Object read(ByteReader in) {
        ValueType type = ValueType.withTag(in.get());
        try {
            return type == ValueType.NULL ? null : type.read(in, within(type));
        } catch (StoreException e) {
            throw e;
        } catch (RuntimeException e) {
            throw StoreException.damaged("a value of type " + type + " cannot be read", e);
        }
    }

    /** Reads a value that cannot be null. */
    Object readPresent(ByteReader in) {
        return Objects.requireNonNull(read(in));
    }

    /** The codec for what is inside a value of this type. */
    private Values within(ValueType type) {
        if (!type.nests()) {
            return this;
        } else if (depth == MAX_DEPTH) {
            throw new IllegalArgumentException(
                    "Cannot store a value that is nested more than " + MAX_DEPTH + " deep, or that contains itself.");
        }
        return new Values(filter, depth + 1);
    }

    static void checkSize(int bytes) {
        if (bytes > MAX_BYTES) {
            throw new IllegalArgumentException(
                    "Cannot store more than " + (MAX_BYTES >> 20) + " MB in one value or on one element.");
        }
    }

    byte[] serialize(Object value) {
        if (filter == null || !(value instanceof Serializable)) {
            throw refusal(value, null);
        }
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
            out.flush();
            // What the filter would not let back in must not be stored.
            deserialize(bytes.toByteArray());
        } catch (IOException | StoreException e) {
            throw refusal(value, e);
        }
        return bytes.toByteArray();
    }

    Object deserialize(byte[] bytes) {
        String advice = "A stored value is a serialized Java object, of a class that is missing or that"
                + " lockstep.serializableClasses does not allow.";
        if (filter == null) {
            throw new StoreException(advice);
        }
        try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            // A stream names the length of an array before its items; a hash table has a few slots for each.
            in.setObjectInputFilter(ObjectInputFilter.merge(
                    filter, ObjectInputFilter.Config.createFilter("maxarray=" + 8L * bytes.length)));
            return in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new StoreException(advice, e);
        }
    }

    private static IllegalArgumentException refusal(Object value, @Nullable Exception cause) {
        return new IllegalArgumentException(
                Property.Exceptions.dataTypeOfPropertyValueNotSupported(value).getMessage()
                        + (value instanceof CharSequence
                                ? ". Make it a String with toString()."
                                : ". Use a Gremlin type, or allow a Serializable class in lockstep.serializableClasses."),
                cause);
    }
}
