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

    /** 1 if the element was added, -1 if it was removed, or 0. */
    public int growth() {
        return (after == null ? 0 : 1) - (before == null ? 0 : 1);
    }

    /** The size of the properties that this holds, as they are stored. */
    public long bytes() {
        return (before == null ? 0L : before.properties().bytes.length)
                + (after == null ? 0 : after.properties().bytes.length);
    }

    /** The keys of the properties that were set or removed. */
    public int[] changedKeys() {
        return (before == null ? PropertyMap.EMPTY : before.properties())
                .differences(after == null ? PropertyMap.EMPTY : after.properties());
    }
}
