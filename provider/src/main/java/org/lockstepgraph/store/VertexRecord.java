package org.lockstepgraph.store;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A vertex without its edges. Internal.
 *
 * <pre>
 * record = label:varint id {@link PropertyMap}        the id is one of {@link Values}: null unless it was supplied
 * </pre>
 */
public record VertexRecord(long number, @Nullable Object suppliedId, int label, PropertyMap properties, long readAt)
        implements ElementRecord {
    static VertexRecord decode(long number, byte[] bytes, Values values, long version) {
        var in = new ByteReader(bytes);
        int label = in.count();
        return new VertexRecord(number, values.read(in), label, PropertyMap.of(in.rest()), version);
    }

    byte[] encode(Values values) {
        ByteWriter out = new ByteWriter(properties.bytes.length + 24).varint(label);
        values.write(out, suppliedId);
        return out.put(properties.bytes).toArray();
    }

    @Override
    public ElementKind kind() {
        return ElementKind.VERTEX;
    }

    @Override
    public VertexRecord withProperties(PropertyMap changed) {
        return new VertexRecord(number, suppliedId, label, changed, UNREAD);
    }

    @Override
    public List<@Nullable Object> values(int key, Values codec) {
        List<@Nullable Object> values = new ArrayList<>(1);
        StoredProperty.decode(properties.get(key), codec).forEach(property -> values.add(property.value()));
        return values;
    }
}
