package org.lockstepgraph.traversal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.HasContainerHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.traversal.operator.Batch;
import org.lockstepgraph.traversal.operator.Dedup;
import org.lockstepgraph.traversal.operator.Field;
import org.lockstepgraph.traversal.operator.Limit;
import org.lockstepgraph.traversal.operator.NotCovered;
import org.lockstepgraph.traversal.operator.Operator;
import org.lockstepgraph.traversal.operator.Reducer;
import org.lockstepgraph.traversal.operator.Repeat;
import org.lockstepgraph.traversal.operator.Slices;
import org.lockstepgraph.traversal.operator.Sort;
import org.lockstepgraph.traversal.operator.Walk;

/** The longest front of a traversal that array operators cover. It depends on the steps alone, never on the data. */
public final class ArrayPlan {
    private final boolean startsOnEdges;
    private final Pipeline pipeline;
    private final int covered;
    private final boolean whole;
    private final @Nullable String stop;

    private ArrayPlan(boolean startsOnEdges, Pipeline pipeline, int covered, boolean whole, @Nullable String stop) {
        this.startsOnEdges = startsOnEdges;
        this.pipeline = pipeline;
        this.covered = covered;
        this.whole = whole;
        this.stop = stop;
    }

    /**
     * Compiles a traversal that starts with {@code V()} or {@code E()}, or else on vertices where an earlier job left
     * its traversers.
     *
     * @param withStartFilters whether to include the filters that a provider has folded into the start step
     * @param usable says after which steps the plan may end
     * @throws NotCovered if no front is covered and usable
     */
    public static ArrayPlan of(Traversal.Admin<?, ?> traversal, boolean withStartFilters, Predicate<ArrayPlan> usable) {
        List<Step<?, ?>> steps = new ArrayList<>();
        traversal.getSteps().forEach(steps::add);
        Pipeline pipeline = Pipeline.startingOn(Place.VERTICES);
        int next = 0;
        if (traversal.getStartStep() instanceof GraphStepContract<?, ?> start) {
            if (!start.isStartStep()) {
                throw new NotCovered(start + " starts afresh for each traverser from the earlier job");
            }
            Steps.requireNoLabel(start);
            pipeline = Pipeline.startingOn(start.returnsEdge() ? Place.EDGES : Place.VERTICES);
            if (withStartFilters
                    && start instanceof HasContainerHolder<?, ?> holder
                    && !holder.getHasContainers().isEmpty()) {
                pipeline = pipeline.with(Filters.of(holder.getHasContainers()), pipeline.place());
            }
            next = 1;
        }
        boolean onEdges = pipeline.place().isEdges();

        // fronts.get(i) covers the first i steps.
        List<Pipeline> fronts = new ArrayList<>(Collections.nCopies(next + 1, pipeline));
        String stop = null;
        try {
            for (; next < steps.size(); next++) {
                fronts.add(fronts.get(next).then(steps.get(next)));
            }
        } catch (NotCovered e) {
            stop = e.reason();
        }
        for (int covered = next; covered > 0; covered--) {
            boolean whole = covered == steps.size();
            // A barrier at the end is left to merge the traversers for the steps that follow.
            boolean endsIdle = !whole && Steps.isIdle(steps.get(covered - 1));
            var plan = new ArrayPlan(onEdges, fronts.get(covered), covered, whole, stop);
            if (!endsIdle && !plan.pipeline.countOnly() && usable.test(plan)) {
                requireSimpleTraversers(traversal, steps.subList(covered, steps.size()));
                return plan;
            }
        }
        throw new NotCovered(stop == null ? "there is nothing to gain" : stop);
    }

    /** How many of the traversal's steps it stands for. */
    public int covered() {
        return covered;
    }

    /** Whether no step is left. */
    public boolean isWhole() {
        return whole;
    }

    /** Why it covers no more, if it met a step that it does not know. */
    public @Nullable String stop() {
        return stop;
    }

    boolean startsOnEdges() {
        return startsOnEdges;
    }

    /** Whether it gives at most one result. */
    public boolean reduces() {
        return pipeline.reducer() != null;
    }

    /** Whether its results are vertices, as opposed to edges, values or a reduction. */
    public boolean givesVertices() {
        return !reduces() && pipeline.values() == null && !pipeline.place().isEdges();
    }

    /** Whether each of its results is a vertex, or a value of one. */
    public boolean endsOnVertices() {
        return !pipeline.place().isEdges();
    }

    public boolean sorts() {
        return pipeline.has(Sort.class);
    }

    public boolean limits() {
        return pipeline.has(Limit.class);
    }

    /** Whether it has a step that a GraphComputer's master would run. */
    public boolean needsMaster() {
        return reduces() || sorts() || limits() || pipeline.has(Dedup.class) || pipeline.has(Repeat.class);
    }

    /** Whether it follows an edge, or counts some. */
    boolean walks() {
        return pipeline.has(Walk.class) || pipeline.has(Repeat.class) || pipeline.reducer() instanceof Reducer.CountHop;
    }

    /** Whether its traversers are on edges at any point. */
    boolean visitsEdges() {
        return startsOnEdges
                || pipeline.operators().stream()
                        .anyMatch(operator -> operator instanceof Walk walk
                                && walk.moves()
                                        .apply(Batch.Kind.VERTICES)
                                        .get(0)
                                        .kind()
                                        .isEdges());
    }

    /** False if it would do the same whatever its traversers held: it counts them, or is all idle steps. */
    public boolean readsElements() {
        return !pipeline.operators().isEmpty()
                || pipeline.values() != null
                || !(reduces() ? pipeline.reducer() instanceof Reducer.Count : whole);
    }

    /** Whether it does more than pass on its start. */
    boolean works() {
        return reduces() || !pipeline.operators().isEmpty();
    }

    /** Whether it reads all of its start before it gives anything. */
    boolean readsAll() {
        for (Operator operator : pipeline.operators()) {
            if (operator.isBarrier() || operator instanceof Limit) {
                return operator.isBarrier();
            }
        }
        return reduces();
    }

    /** Whether the steps that it stands for, too, have read all that they will of the graph before their first result. */
    boolean endsInBarrier() {
        boolean sorted = false;
        for (Operator operator : pipeline.operators()) {
            sorted = operator instanceof Sort || (sorted && operator instanceof Limit);
        }
        return reduces() || (sorted && !(pipeline.values() instanceof Field.Property));
    }

    Pipeline pipeline() {
        return pipeline;
    }

    /**
     * The operators to run. Wherever a limit, or a lazy reader, may stop the flow early, the input of each walk is cut
     * into slices.
     */
    List<Operator> operators(boolean lazyReader) {
        List<Operator> backwards = new ArrayList<>();
        boolean lazy = lazyReader && !reduces();
        long enough = Long.MAX_VALUE;
        for (int i = pipeline.operators().size() - 1; i >= 0; i--) {
            Operator operator = pipeline.operators().get(i);
            backwards.add(operator);
            if (operator instanceof Limit limit) {
                enough = limit.high();
                lazy |= enough < Long.MAX_VALUE;
            } else if (operator.isBarrier()) {
                lazy = false;
            }
            if (lazy && !(operator instanceof Limit) && (operator instanceof Walk || i == 0)) {
                backwards.add(new Slices(enough));
            }
        }
        Collections.reverse(backwards);
        return backwards;
    }

    @Override
    public String toString() {
        Object end = reduces() ? pipeline.reducer() : pipeline.values();
        return Stream.concat(pipeline.operators().stream(), Stream.ofNullable(end))
                .map(Object::toString)
                .collect(Collectors.joining(", ", "[", "]"));
    }

    /** The operators keep an element and a bulk, and nothing else of a traverser. */
    private static void requireSimpleTraversers(Traversal.Admin<?, ?> traversal, List<Step<?, ?>> rest) {
        if (traversal.getSideEffects().getSackInitialValue() != null) {
            throw new NotCovered("the traversers carry sacks");
        }
        for (Step<?, ?> step : rest) {
            Set<TraverserRequirement> needs = step.getRequirements();
            if (needs.contains(TraverserRequirement.PATH)) {
                throw new NotCovered(step + " needs the traversers' paths");
            } else if (needs.contains(TraverserRequirement.ONE_BULK)) {
                throw new NotCovered("the traversers may not be bulked");
            }
        }
    }
}
