package org.lockstepgraph.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The immutable state of a vertex or an edge. Internal. */
public sealed interface ElementRecord permits VertexRecord, EdgeRecord {
    /** The {@link #readAt} of a record that was not read whole from any version. */
    long UNREAD = -1;

    ElementKind kind();

    long number();

    @Nullable
    Object suppliedId();

    int label();

    PropertyMap properties();

    /** A version in which the element was just like this, or {@link #UNREAD}. */
    long readAt();

    ElementRecord withProperties(PropertyMap properties);

    /** The values under a key, in their order. */
    List<@Nullable Object> values(int key, Values codec);

    /** The id that users see. */
    default Object id() {
        Object supplied = suppliedId();
        return supplied != null ? supplied : (Object) number();
    }
}
