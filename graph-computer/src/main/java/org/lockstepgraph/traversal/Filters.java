package org.lockstepgraph.traversal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AndStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.OrStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.traversal.operator.Field;
import org.lockstepgraph.traversal.operator.Filter;
import org.lockstepgraph.traversal.operator.NotCovered;
import org.lockstepgraph.traversal.operator.Reaches;
import org.lockstepgraph.traversal.operator.ValueTest;
import org.lockstepgraph.traversal.operator.Walk;

/** Compiles the steps that filter elements, and the child traversals that they test. */
final class Filters {
    private Filters() {}

    /** Null if the step is not such a filter. */
    static @Nullable Filter of(Step<?, ?> step, Place place) {
        if (step instanceof HasStep<?> has) {
            return of(has.getHasContainers());
        } else if (step instanceof TraversalFilterStep || step instanceof AndStep) {
            return new Filter.All(children(step, place));
        } else if (step instanceof OrStep) {
            return new Filter.Any(children(step, place));
        }
        return step instanceof NotStep ? new Filter.Not(new Filter.All(children(step, place))) : null;
    }

    static Filter of(List<HasContainer> containers) {
        return new Filter.All(containers.stream().map(Filters::of).toList());
    }

    /** {@code is(predicate)} on a field's value. */
    static Filter is(Field field, P<?> predicate) {
        ValueTest test = ValueTest.of(predicate);
        if (!test.needsStrings() || field instanceof Field.Label) {
            return new Filter.Has(field, test);
        } else if (field instanceof Field.Property property) {
            return new Filter.Has(new Field.Property(property.key(), Field.Demand.SINGLE_STRINGS), test);
        }
        throw new NotCovered(predicate + " may meet values that are not strings");
    }

    private static Filter of(HasContainer container) {
        String key = container.getKey();
        P<?> predicate = container.getPredicate();
        if (container.getClass() != HasContainer.class || key == null || predicate == null) {
            throw new NotCovered("has(" + container + ") has no array form");
        } else if (key.equals(T.id.getAccessor())) {
            return comparesText(predicate.getValue())
                    ? new Filter.Has(new Field.Id(), ValueTest.ofText(predicate))
                    : is(new Field.Id(), predicate);
        }
        return is(
                key.equals(T.label.getAccessor()) ? new Field.Label() : new Field.Property(key, Field.Demand.ANYTHING),
                predicate);
    }

    /** Gremlin compares an id with strings by its text. */
    private static boolean comparesText(@Nullable Object operand) {
        return operand instanceof Collection<?> operands
                ? !operands.isEmpty() && operands.stream().allMatch(one -> one == null || one instanceof String)
                : operand instanceof String;
    }

    private static List<Filter> children(Step<?, ?> step, Place place) {
        List<Filter> children = new ArrayList<>();
        for (Traversal.Admin<?, ?> child : ((TraversalParent) step).getLocalChildren()) {
            children.add(child(Steps.of(child), place));
        }
        return children;
    }

    /** A count is of all that the child has reached, so it is a degree only where the child begins with its hop. */
    private static Filter child(List<Step<?, ?>> steps, Place place) {
        if (!steps.isEmpty() && steps.get(steps.size() - 1) instanceof IsStepContract<?> is) {
            Field degree = Fields.degree(steps.subList(0, steps.size() - 1), place.isEdges());
            if (degree != null) {
                return is(degree, is.getPredicate());
            }
        }
        return yields(steps, place);
    }

    /** Passes the elements from which the steps yield anything. */
    private static Filter yields(List<Step<?, ?>> steps, Place place) {
        if (steps.isEmpty()) {
            return new Filter.All(List.of());
        }
        Step<?, ?> first = steps.get(0);
        List<Step<?, ?>> rest = steps.subList(1, steps.size());
        Filter filter = of(first, place);
        if (filter != null) {
            return rest.isEmpty() ? filter : new Filter.All(List.of(filter, yields(rest, place)));
        } else if (rest.isEmpty() && first instanceof PropertiesStep<?> properties) {
            return new Filter.Has(new Field.Property(Steps.key(properties), Field.Demand.ANYTHING), null);
        } else if (rest.isEmpty() && first instanceof VertexStepContract<?> hop && !place.isEdges()) {
            return is(new Field.Degree(Steps.name(hop), Steps.sides(hop), 1), P.gt(0));
        } else if (rest.size() == 1 && rest.get(0) instanceof IsStepContract<?> is) {
            Field field = Fields.of(first);
            if (field != null) {
                return is(field, is.getPredicate());
            }
        }
        Walk walk = place.walk(first);
        if (walk == null) {
            throw Steps.unknown(first);
        }
        return new Reaches(walk, yields(rest, Place.after(first)));
    }
}
