package org.lockstepgraph.computer;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversalMetrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;

/** What ran for each job of a traversal, for {@code profile()}. It reaches the computer as one of its options. */
final class JobReports implements Serializable {
    static final String OPTION = "lockstep.reports";
    static final String KERNEL = "kernel";
    static final String ARRAYS = "arrays";
    static final String SUPERSTEPS = "supersteps";
    static final String ARRAYS_THEN_SUPERSTEPS = "arrays, then supersteps";

    private static final long serialVersionUID = 1L;

    /** Null where no one will read them. */
    private final transient @Nullable List<MutableMetrics> rows;

    JobReports(boolean read) {
        rows = read ? new ArrayList<>() : null;
    }

    static String nameOf(VertexProgram<?> program) {
        String name = program.getClass().getSimpleName();
        return name.isEmpty() ? program.getClass().getName() : name;
    }

    static void describe(MutableMetrics row, String engine, @Nullable String why, List<MutableMetrics> operators) {
        row.setAnnotation("engine", engine);
        if (why != null) {
            row.setAnnotation("supersteps because", why);
        }
        operators.forEach(row::addNested);
    }

    boolean isRead() {
        return rows != null;
    }

    synchronized void add(Job job, String engine, @Nullable String why, List<MutableMetrics> operators) {
        if (rows != null) {
            var row = new MutableMetrics("job " + rows.size(), job.name());
            row.setDuration(job.elapsed().toNanos(), TimeUnit.NANOSECONDS);
            describe(row, engine, why, operators);
            rows.add(row);
        }
    }

    /** The rows so far, the last with the traversal's results; they are then forgotten. */
    synchronized TraversalMetrics take(long traversers, long bulk) {
        List<MutableMetrics> taken = rows == null ? List.of() : List.copyOf(rows);
        long total = taken.stream()
                .mapToLong(row -> row.getDuration(TimeUnit.NANOSECONDS))
                .sum();
        for (MutableMetrics row : taken) {
            row.setAnnotation(
                    TraversalMetrics.PERCENT_DURATION_KEY, 100.0 * row.getDuration(TimeUnit.NANOSECONDS) / total);
        }
        if (rows != null && !rows.isEmpty()) {
            MutableMetrics last = rows.get(rows.size() - 1);
            last.setCount(TraversalMetrics.TRAVERSER_COUNT_ID, traversers);
            last.setCount(TraversalMetrics.ELEMENT_COUNT_ID, bulk);
            rows.clear();
        }
        return new DefaultTraversalMetrics(total, taken);
    }
}
