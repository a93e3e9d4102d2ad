package org.lockstepgraph.traversal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.lockstepgraph.traversal.operator.Batch;
import org.lockstepgraph.traversal.operator.Batches;
import org.lockstepgraph.traversal.operator.Slices;

/** What each operator of a profiled run gave, and how long it took. */
final class Timings {
    private static final class Row {
        final String name;
        long traversers;
        long bulk;

        /** With the time of the operators before it, which it pulls from. */
        long nanos;

        Row(Object operator) {
            name = operator.toString();
        }
    }

    private final List<Row> rows = new ArrayList<>();

    Batches watch(Object operator, Batches output) {
        if (operator instanceof Slices) {
            return output;
        }
        var row = new Row(operator);
        rows.add(row);
        return () -> {
            long since = System.nanoTime();
            Batch batch = output.next();
            row.nanos += System.nanoTime() - since;
            if (batch != null) {
                row.traversers += batch.count();
                row.bulk += batch.totalBulk();
            }
            return batch;
        };
    }

    void addLast(Object reducer, long nanos, int results) {
        var row = new Row(reducer);
        row.nanos = nanos;
        row.traversers = results;
        row.bulk = results;
        rows.add(row);
    }

    List<MutableMetrics> metrics() {
        List<MutableMetrics> all = new ArrayList<>();
        long before = 0;
        for (Row row : rows) {
            var metrics = new MutableMetrics("operator " + all.size(), row.name);
            metrics.setCount(TraversalMetrics.TRAVERSER_COUNT_ID, row.traversers);
            metrics.setCount(TraversalMetrics.ELEMENT_COUNT_ID, row.bulk);
            metrics.setDuration(Math.max(0, row.nanos - before), TimeUnit.NANOSECONDS);
            before = row.nanos;
            all.add(metrics);
        }
        return all;
    }
}
