package org.lockstepgraph.store;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An edge, from vertex number {@code out} to {@code in}. Internal. One that was found from its in-vertex or by its
 * number lacks its properties, and is {@link #UNREAD}.
 */
public record EdgeRecord(
        long number, @Nullable Object suppliedId, int label, long out, long in, PropertyMap properties, long readAt)
        implements ElementRecord {
    @Override
    public ElementKind kind() {
        return ElementKind.EDGE;
    }

    @Override
    public EdgeRecord withProperties(PropertyMap changed) {
        return new EdgeRecord(number, suppliedId, label, out, in, changed, UNREAD);
    }

    @Override
    public List<@Nullable Object> values(int key, Values codec) {
        byte[] body = properties.get(key);
        return body == null ? List.of() : Collections.singletonList(codec.decode(body));
    }
}
