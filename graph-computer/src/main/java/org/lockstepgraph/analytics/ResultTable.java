package org.lockstepgraph.analytics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.IntColumn;

/**
 * The rows of a {@link Result}. Internal.
 *
 * @param first each row's vertex or edge; null where row v is vertex v
 * @param second each pair's other vertex, or a path's edges
 * @param columns {@link #VALUE} and then any others
 */
public record ResultTable(
        Subject subject,
        Meaning meaning,
        int @Nullable [] first,
        int @Nullable [] second,
        Map<String, Column> columns,
        Map<String, Object> facts) {
    public static final String VALUE = "value";

    /** What the rows are about. */
    public enum Subject {
        VERTICES,
        EDGES,
        PAIRS,
        PATH
    }

    /** What the values are. Those of groups are vertices, which users see as ids. */
    public enum Meaning {
        SCORES,
        DISTANCES,
        GROUPS
    }

    public Column values() {
        return Objects.requireNonNull(columns.get(VALUE));
    }

    public PropertyColumn numbers() {
        return new PropertyColumn(values());
    }

    /** The values of a result whose meaning is groups. */
    public int[] groups() {
        int[] groups = new int[size()];
        Arrays.setAll(groups, ((IntColumn) values())::getInt);
        return groups;
    }

    public int size() {
        return values().size();
    }

    public int first(int row) {
        return first == null ? row : first[row];
    }

    public int second(int row) {
        return Objects.requireNonNull(second)[row];
    }

    public ResultTable with(String name, Column column) {
        Map<String, Column> more = new LinkedHashMap<>(columns);
        more.put(name, column);
        return new ResultTable(subject, meaning, first, second, more, facts);
    }

    /** The given rows, in that order. */
    public ResultTable gather(int[] rows) {
        Map<String, Column> gathered = new LinkedHashMap<>();
        columns.forEach((name, column) -> gathered.put(name, column.gather(rows)));
        return new ResultTable(
                subject,
                meaning,
                Arrays.stream(rows).map(this::first).toArray(),
                second == null ? null : Arrays.stream(rows).map(this::second).toArray(),
                gathered,
                facts);
    }
}
