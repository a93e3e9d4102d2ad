package org.lockstepgraph.traversal;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumGlobalStep;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.traversal.operator.Aggregate;
import org.lockstepgraph.traversal.operator.Field;
import org.lockstepgraph.traversal.operator.NotCovered;
import org.lockstepgraph.traversal.operator.Reducer;

/** Compiles the reducing steps. */
final class Reducers {
    private Reducers() {}

    /**
     * Null if the step is not a reducing one that arrays know.
     *
     * @param values what the traversers hold, or null if that is the elements themselves
     */
    static @Nullable Reducer of(Step<?, ?> step, Place place, @Nullable Field values) {
        Aggregate aggregate = aggregate(step);
        if (aggregate == Aggregate.COUNT) {
            return new Reducer.Count();
        } else if (aggregate != null && values != null) {
            return new Reducer.Total(aggregate, values);
        } else if (step instanceof GroupCountStep<?, ?> count) {
            Traversal.Admin<?, ?> by = count.getLocalChildren().isEmpty()
                    ? null
                    : count.getLocalChildren().get(0);
            return new Reducer.Group(key(by, place, values), Aggregate.COUNT, null);
        } else if (step instanceof GroupStep<?, ?, ?> group) {
            return group(key(group.getKeyTraversal(), place, values), group.getValueTraversal(), place, values);
        }
        return null;
    }

    /** What a {@code by()} gives for the traversers; for elements themselves, their index. */
    static Field key(Traversal.@Nullable Admin<?, ?> by, Place place, @Nullable Field values) {
        if (by == null || Fields.isIdentity(by)) {
            return values == null ? new Field.Index() : values;
        } else if (values != null) {
            throw new NotCovered("by(" + by + ") has no array form on values");
        }
        return Fields.by(by, place.isEdges());
    }

    private static Reducer group(Field key, Traversal.Admin<?, ?> by, Place place, @Nullable Field values) {
        List<Step<?, ?>> steps = Steps.of(by);
        Aggregate aggregate = steps.isEmpty() ? null : aggregate(steps.get(steps.size() - 1));
        if (aggregate != null && steps.size() == 1 && (aggregate == Aggregate.COUNT || values != null)) {
            return new Reducer.Group(key, aggregate, values);
        } else if (aggregate != null && steps.size() == 2 && values == null) {
            Field degree = Fields.degree(steps, place.isEdges());
            if (degree != null) {
                return new Reducer.Group(key, Aggregate.SUM, degree);
            }
            Field field = aggregate == Aggregate.COUNT ? Fields.counted(steps.get(0)) : Fields.of(steps.get(0));
            if (field != null) {
                return new Reducer.Group(key, aggregate, field);
            }
        }
        throw new NotCovered("group().by(...).by(" + by + ") has no array form");
    }

    private static @Nullable Aggregate aggregate(Step<?, ?> step) {
        if (step instanceof CountGlobalStep) {
            return Aggregate.COUNT;
        } else if (step instanceof SumGlobalStep) {
            return Aggregate.SUM;
        } else if (step instanceof MeanGlobalStep) {
            return Aggregate.MEAN;
        } else if (step instanceof MinGlobalStep) {
            return Aggregate.MIN;
        }
        return step instanceof MaxGlobalStep ? Aggregate.MAX : null;
    }
}
