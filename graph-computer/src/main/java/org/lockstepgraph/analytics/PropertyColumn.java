package org.lockstepgraph.analytics;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.DoubleColumn;
import org.lockstepgraph.snapshot.IntColumn;
import org.lockstepgraph.snapshot.LongColumn;
import org.lockstepgraph.snapshot.Several;

/** One property's values, by the number of a vertex or of an edge. */
public final class PropertyColumn {
    private final Column column;

    PropertyColumn(Column column) {
        this.column = column;
    }

    public boolean has(int element) {
        return column.has(element);
    }

    /** The value as it was stored: a list where a vertex has several, and null where it has none. */
    public @Nullable Object get(int element) {
        Object value = column.get(element);
        return value instanceof Several
                ? IntStream.range(0, Several.count(value))
                        .mapToObj(i -> Several.get(value, i))
                        .toList()
                : value;
    }

    /** The value as a double, with no allocation; NaN where there is none, or it is not a number. */
    public double getDouble(int element) {
        if (!column.has(element)) {
            return Double.NaN;
        } else if (column instanceof DoubleColumn doubles) {
            return doubles.getDouble(element);
        } else if (column instanceof IntColumn ints) {
            return ints.getInt(element);
        } else if (column instanceof LongColumn longs) {
            return (double) longs.getLong(element);
        }
        return column.get(element) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
