package org.lockstepgraph.traversal;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.IdentityTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.TokenTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStepContract;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.traversal.operator.Field;
import org.lockstepgraph.traversal.operator.NotCovered;

/** Compiles the steps and {@code by()} modulators that take one value from an element. */
final class Fields {
    private Fields() {}

    /** {@code values(key)}, {@code id()} or {@code label()}; else null. */
    static @Nullable Field of(Step<?, ?> step) {
        if (step instanceof PropertiesStep<?> values && values.getReturnType() == PropertyType.VALUE) {
            return new Field.Property(Steps.key(values), Field.Demand.SINGLE_VALUES);
        } else if (step instanceof IdStep) {
            return new Field.Id();
        }
        return step instanceof LabelStep ? new Field.Label() : null;
    }

    /** As {@link #of(Step)}, where only the number of results matters, so that {@code properties(key)} will do. */
    static @Nullable Field counted(Step<?, ?> step) {
        return step instanceof PropertiesStep<?> properties
                ? new Field.Property(Steps.key(properties), Field.Demand.SINGLE_VALUES)
                : of(step);
    }

    /** A hop and a count, perhaps with the limit between them that {@code CountStrategy} adds; else null. */
    static @Nullable Field degree(List<Step<?, ?>> steps, boolean onEdges) {
        if (onEdges
                || steps.size() < 2
                || !(steps.get(0) instanceof VertexStepContract<?> hop)
                || !(steps.get(steps.size() - 1) instanceof CountGlobalStep)) {
            return null;
        } else if (steps.size() == 2) {
            return new Field.Degree(Steps.name(hop), Steps.sides(hop), Long.MAX_VALUE);
        }
        return steps.size() == 3
                        && steps.get(1) instanceof RangeGlobalStepContract<?> limit
                        && limit.getLowRange() == 0
                        && limit.getHighRange() >= 0
                ? new Field.Degree(Steps.name(hop), Steps.sides(hop), limit.getHighRange())
                : null;
    }

    /** Whether the modulator is absent, or gives the traverser's own object. */
    static boolean isIdentity(Traversal.@Nullable Admin<?, ?> by) {
        return by == null || (by instanceof IdentityTraversal<?> identity && identity.getBypassTraversal() == null);
    }

    /** A modulator on elements. */
    static Field by(Traversal.Admin<?, ?> by, boolean onEdges) {
        Field field = null;
        if (!(by instanceof AbstractLambdaTraversal<?, ?> lambda)) {
            List<Step<?, ?>> steps = Steps.of(by);
            field = steps.size() == 1 ? of(steps.get(0)) : degree(steps, onEdges);
        } else if (lambda.getBypassTraversal() != null) {
            throw new NotCovered("a strategy has rewritten by(" + by + ")");
        } else if (by instanceof ValueTraversal<?, ?> value && value.getPropertyKey() != null) {
            field = new Field.Property(value.getPropertyKey(), Field.Demand.SINGLE_VALUES);
        } else if (by instanceof TokenTraversal<?, ?> token) {
            field = token.getToken() == T.id ? new Field.Id() : token.getToken() == T.label ? new Field.Label() : null;
        }
        if (field == null) {
            throw new NotCovered("by(" + by + ") has no array form");
        }
        return field;
    }
}
