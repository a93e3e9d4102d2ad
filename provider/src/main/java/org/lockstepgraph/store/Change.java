package org.lockstepgraph.store;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What became of one element: it was added if {@code before} is null, and removed if {@code after} is. Internal. */
public record Change(
        @Nullable ElementRecord before, @Nullable ElementRecord after) {
    /** The element's last state, for what never changes: its number, id, label and ends. */
    public ElementRecord element() {
        return Objects.requireNonNull(after != null ? after : before);
    }

    /** The keys of the properties that were set or removed. */
    public int[] changedKeys() {
        return (before == null ? PropertyMap.EMPTY : before.properties())
                .differences(after == null ? PropertyMap.EMPTY : after.properties());
    }
}
