package org.lockstepgraph.traversal;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.util.MutableMetrics;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.traversal.operator.Batch;
import org.lockstepgraph.traversal.operator.Batches;
import org.lockstepgraph.traversal.operator.Field;
import org.lockstepgraph.traversal.operator.NotCovered;
import org.lockstepgraph.traversal.operator.Operator;
import org.lockstepgraph.traversal.operator.Reducer;
import org.lockstepgraph.traversal.operator.Run;

/** One run of a plan, read a result at a time. */
public final class Cursor {
    /** Makes the element of a row, or gives null if it has been removed meanwhile. */
    @FunctionalInterface
    public interface ElementMaker {
        @Nullable
        Object make(boolean edge, int row);
    }

    private final @Nullable Field field;
    private final Run run;
    private final ElementMaker elements;
    private final @Nullable Timings timings;
    private Batches batches;
    private @Nullable Batch batch;
    private @Nullable Column values;
    private int position;
    private long known;
    private @Nullable Object reduced;
    private @Nullable Object value;

    /**
     * Runs as much of the plan as it must to be sure that the plan will not give up later.
     *
     * @param lazy whether the reader may stop early
     * @throws NotCovered if the data is of a kind that the operators leave to ordinary steps
     */
    public Cursor(ArrayPlan plan, Batch start, Run run, ElementMaker elements, boolean lazy, boolean profiled) {
        this.field = plan.pipeline().values();
        this.run = run;
        this.elements = elements;
        this.timings = profiled ? new Timings() : null;
        List<Operator> operators = plan.operators(lazy);
        batches = open(operators, start, run, timings);
        Reducer reducer = plan.pipeline().reducer();
        if (reducer != null) {
            long since = System.nanoTime();
            boolean edges = plan.pipeline().place().isEdges();
            reduced = reducer.reduce(batches, run, row -> elements.make(edges, row));
            if (timings != null) {
                timings.addLast(reducer, System.nanoTime() - since, reduced == null ? 0 : 1);
            }
            batches = Batches.of();
        } else if (!lazy || run.hasChanges()) {
            // Through an overlay each batch reads other vertices' changes, so only running all of them settles it.
            List<Batch> all = batches.toList();
            all.forEach(this::read);
            known = all.stream().mapToLong(Batch::count).sum();
            batches = Batches.of(all.toArray(Batch[]::new));
        } else {
            // Operators judge whole columns, so a run on no traversers meets whatever a later batch would.
            open(operators, Batch.sparse(start.kind(), new int[0], null), run, null)
                    .toList();
            // A sort or a loop does its work for the first batch, and may yet find that the heap is too small.
            nextBatch();
        }
    }

    /** Moves to the next result, if there is one. */
    public boolean advance() {
        if (reduced != null) {
            value = reduced;
            reduced = null;
            return true;
        }
        while (true) {
            if (batch != null) {
                position = batch.next(position + 1);
            }
            if (batch == null || position == batch.size()) {
                if (!nextBatch()) {
                    return false;
                }
            } else if (values != null) {
                value = values.get(position);
                return true;
            } else {
                value = elements.make(batch.kind().isEdges(), batch.row(position));
                if (value != null) {
                    return true;
                }
            }
        }
    }

    public @Nullable Object value() {
        return value;
    }

    /** How many results are computed and waiting when the cursor opens, at least. */
    public long known() {
        return known;
    }

    public long bulk() {
        return batch == null ? 1 : batch.bulk(position);
    }

    /** The vertex that the result is, or is a value of; for any other result, 0. */
    public int vertex() {
        return batch == null || batch.kind().isEdges() ? 0 : batch.row(position);
    }

    /** A row for each operator, with what it has given so far. Empty unless the run is profiled. */
    public List<MutableMetrics> metrics() {
        return timings == null ? List.of() : timings.metrics();
    }

    private boolean nextBatch() {
        batch = batches.next();
        values = batch == null ? null : read(batch);
        position = -1;
        return batch != null;
    }

    private @Nullable Column read(Batch of) {
        return field == null ? null : field.read(of, run);
    }

    private static Batches open(List<Operator> operators, Batch start, Run run, @Nullable Timings timings) {
        Batches flow = Batches.of(start);
        for (Operator operator : operators) {
            flow = operator.open(run).apply(flow).map(batch -> {
                run.job().checkCancelled();
                return batch;
            });
            flow = timings == null ? flow : timings.watch(operator, flow);
        }
        return flow;
    }
}
