package org.lockstepgraph.snapshot;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Two or more properties of one vertex under one key, in their order; not to be taken for one value that is a list. */
public record Several(List<@Nullable Object> values) {
    /** In a job's results, the removal of a vertex's values. */
    public static final Several NONE = new Several(List.of());

    /** What a column holds for one or more values. */
    public static @Nullable Object cell(List<@Nullable Object> values) {
        return values.size() == 1 ? values.get(0) : new Several(values);
    }

    /** How many values a present row holds. */
    public static int count(@Nullable Object cell) {
        return cell instanceof Several several ? several.values.size() : 1;
    }

    /** One of the values of a present row. */
    public static @Nullable Object get(@Nullable Object cell, int position) {
        return cell instanceof Several several ? several.values.get(position) : cell;
    }
}
