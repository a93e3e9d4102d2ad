package org.lockstepgraph.analytics;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.lockstepgraph.parallel.Interrupts;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.LongColumn;
import org.lockstepgraph.snapshot.Snapshot;

/** Vertices in the order of their ids, which settles ties alike however a graph was loaded. */
final class IdOrder {
    private IdOrder() {}

    /** Not to be written: the snapshot keeps it. */
    static int[] of(Snapshot snapshot) {
        return snapshot.layout(IdOrder.class, int[].class, () -> sort(snapshot.vertexIds()));
    }

    private static int[] sort(IdMap ids) {
        int[] vertices = IntStream.range(0, ids.size()).toArray();
        if (ids.column() instanceof LongColumn longs) {
            long[] keys = new long[vertices.length];
            Arrays.setAll(keys, longs::getLong);
            LongArrays.radixSortIndirect(vertices, keys, false);
        } else {
            Object[] keys = new Object[vertices.length];
            for (int vertex = 0; vertex < keys.length; vertex++) {
                Interrupts.checkAt(vertex);
                keys[vertex] = key(ids.id(vertex));
            }
            IntArrays.stableSort(vertices, (a, b) -> compare(keys[a], keys[b]));
        }
        return vertices;
    }

    private static Object key(Object id) {
        return id instanceof Number number && Double.isFinite(number.doubleValue())
                ? new BigDecimal(number.toString())
                : id.toString();
    }

    private static int compare(Object a, Object b) {
        Interrupts.check();
        if (a instanceof BigDecimal one) {
            return b instanceof BigDecimal other ? one.compareTo(other) : -1;
        }
        return b instanceof String other ? ((String) a).compareTo(other) : 1;
    }
}
