package org.lockstepgraph.view;

import org.jspecify.annotations.Nullable;

/**
 * A view at one moment. The figures are 0 while it holds nothing.
 *
 * @param failure the cause, if the status is {@code FAILED}
 * @param version the last commit that it shows, counted from the graph's first
 * @param pendingChanges how many changes to elements wait for the next compaction
 * @param bytes the heap that its base, its loaded columns and its pending changes take
 */
public record ViewInfo(
        ViewDefinition definition,
        Status status,
        @Nullable String failure,
        long version,
        long vertices,
        long edges,
        long pendingChanges,
        long bytes) {
    /** Where a view stands. */
    public enum Status {
        /** It is only a definition. The next job that names it builds it. */
        NOT_BUILT,
        BUILDING,
        /** It shows the last commit. */
        READY,
        /** There are commits that it has not applied. */
        STALE,
        /** Its last build or compaction failed. The next job that names it tries again. */
        FAILED
    }
}
