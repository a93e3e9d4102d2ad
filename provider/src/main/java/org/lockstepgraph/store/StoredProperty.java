package org.lockstepgraph.store;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One vertex property. Internal. Those under one key follow one another in a section of a {@link PropertyMap}.
 *
 * <pre>
 * property = head:varint value [id] [length:varint meta]
 * head     = serial * 4 + (2 if an id was supplied) + (1 if there are meta-properties)
 * </pre>
 *
 * @param serial tells this property from every other, and is its id unless one was supplied
 */
public record StoredProperty(
        long serial, @Nullable Object suppliedId, @Nullable Object value, PropertyMap meta) {
    public Object id() {
        return suppliedId != null ? suppliedId : (Object) serial;
    }

    public StoredProperty withMeta(PropertyMap changed) {
        return new StoredProperty(serial, suppliedId, value, changed);
    }

    /** The properties in a section's body, in a list that the caller may change. */
    public static List<StoredProperty> decode(byte @Nullable [] body, Values values) {
        List<StoredProperty> all = new ArrayList<>(1);
        if (body != null) {
            for (var in = new ByteReader(body); in.hasMore(); ) {
                long head = in.varint();
                Object value = values.read(in);
                Object id = (head & 2) == 0 ? null : values.read(in);
                all.add(new StoredProperty(
                        head >>> 2, id, value, (head & 1) == 0 ? PropertyMap.EMPTY : PropertyMap.of(in.sized())));
            }
        }
        return all;
    }

    /** The body that holds these properties after those of another body; null if that is none at all. */
    public static byte @Nullable [] append(byte @Nullable [] body, List<StoredProperty> more, Values values) {
        ByteWriter out = body == null ? new ByteWriter() : new ByteWriter(body.length + 32).put(body);
        for (StoredProperty property : more) {
            property.write(out, values);
        }
        return out.size() == 0 ? null : out.toArray();
    }

    void write(ByteWriter out, Values values) {
        out.varint(serial * 4 + (suppliedId == null ? 0 : 2) + (meta.isEmpty() ? 0 : 1));
        values.write(out, value);
        if (suppliedId != null) {
            values.write(out, suppliedId);
        }
        if (!meta.isEmpty()) {
            out.sized(meta.bytes);
        }
    }
}
