package org.lockstepgraph.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The properties of an element, immutable and still encoded, so that reading one key decodes no other. Internal.
 *
 * <pre>
 * map     = section*                             in the order in which the keys were first set
 * section = key:varint length:varint body
 * </pre>
 *
 * The body is one of {@link Values} for an edge property or a meta-property, and one or more of {@link StoredProperty}
 * for a vertex.
 */
public final class PropertyMap {
    public static final PropertyMap EMPTY = new PropertyMap(new byte[0]);

    final byte[] bytes;

    PropertyMap(byte[] bytes) {
        this.bytes = bytes;
    }

    static PropertyMap of(byte[] bytes) {
        return bytes.length == 0 ? EMPTY : new PropertyMap(bytes);
    }

    public boolean isEmpty() {
        return bytes.length == 0;
    }

    public int[] keys() {
        var keys = new IntArrayList();
        forEachKey(new ByteReader(bytes), keys::add);
        return keys.toIntArray();
    }

    /** Gives the keys of the map that the reader stands before. */
    static void forEachKey(ByteReader in, IntConsumer action) {
        for (; in.hasMore(); in.skip(in.count())) {
            action.accept(in.count());
        }
    }

    /** The body under a key, or null. */
    public byte @Nullable [] get(int key) {
        for (var in = new ByteReader(bytes); in.hasMore(); in.skip(in.count())) {
            if (in.count() == key) {
                return in.sized();
            }
        }
        return null;
    }

    /** A map with this body under the key, or without the key if the body is null. */
    public PropertyMap with(int key, byte @Nullable [] body) {
        int from = bytes.length;
        int to = bytes.length;
        for (var in = new ByteReader(bytes); in.hasMore() && from == bytes.length; ) {
            int start = in.position();
            boolean found = in.count() == key;
            in.skip(in.count());
            if (found) {
                from = start;
                to = in.position();
            }
        }
        var out = new ByteWriter(bytes.length + (body == null ? 0 : body.length + 20)).put(bytes, 0, from);
        if (body != null) {
            out.varint(key).sized(body);
        }
        Values.checkSize(out.put(bytes, to, bytes.length).size());
        return of(out.toArray());
    }

    /** Makes one map after another out of distinct keys, with no garbage but the maps. For one thread. */
    static final class Builder {
        private final ByteWriter map = new ByteWriter();
        private final ByteWriter body = new ByteWriter();

        void begin() {
            map.clear();
        }

        void add(int key, @Nullable Object value, Values values) {
            values.write(body.clear(), value);
            Values.checkSize(map.varint(key).sized(body).size());
        }

        PropertyMap build() {
            return map.size() == 0 ? EMPTY : new PropertyMap(map.toArray());
        }
    }

    /** The keys under which the two maps differ. */
    public int[] differences(PropertyMap other) {
        var keys = new IntLinkedOpenHashSet(other.keys());
        for (int key : keys()) {
            if (Arrays.equals(get(key), other.get(key))) {
                keys.remove(key);
            } else {
                keys.add(key);
            }
        }
        return keys.toIntArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PropertyMap map && Arrays.equals(bytes, map.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }
}
