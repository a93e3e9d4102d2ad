package org.lockstepgraph.subgraph;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalUtil;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.script.GremlinScript;
import org.lockstepgraph.script.GremlinSyntaxException;

/**
 * An anonymous traversal as a test of an element. For one thread.
 *
 * <p>The caller's strategies never see it, so it may hold only steps that read. That also makes its verdict on an element
 * the same at every asking, which {@link Expansion} relies on.
 */
final class Filter {
    private static final Set<String> STEPS_ON_THE_ELEMENT = Set.of(
            ("has hasId hasKey hasLabel hasNot hasValue and or not where filter is identity id label key value values"
                            + " properties count limit dedup min max sum mean")
                    .split(" "));
    private static final Set<String> STEPS_TO_NEIGHBOURS =
            Set.of("out", "in", "both", "outE", "inE", "bothE", "outV", "inV", "bothV");

    private static final Set<Class<?>> FACTORIES = Set.of(__.class, P.class, TextP.class, UUID.class);

    private final String parameter;
    private final Traversal.Admin<Element, ?> traversal;
    private final String description;
    private boolean looksAround;

    @SuppressWarnings("unchecked") // A step that cannot take an element says so when it meets one.
    Filter(String parameter, Object textOrTraversal) {
        this.parameter = parameter;
        Object value = textOrTraversal instanceof String text ? evaluate(text) : textOrTraversal;
        if (!(value instanceof Traversal<?, ?> given)) {
            throw refusal("must be a traversal such as has('age', gt(30)), but is " + value + ".");
        }
        check(given.asAdmin().getBytecode());
        description = textOrTraversal.toString();
        traversal = (Traversal.Admin<Element, ?>) given.asAdmin().clone();
        traversal.setStrategies(TraversalStrategies.GlobalCache.getStrategies(Graph.class));
        if (!traversal.isLocked()) {
            traversal.applyStrategies();
        }
    }

    boolean test(Element element) {
        return TraversalUtil.test(element, traversal);
    }

    /** Whether it reads more than the element's own id, label and properties. */
    boolean looksAround() {
        return looksAround;
    }

    @Override
    public String toString() {
        return description;
    }

    private Object evaluate(String text) {
        try {
            Object value = GremlinScript.compile(text, Map.of(), this::call).run();
            return value == null ? "null" : value;
        } catch (GremlinSyntaxException e) {
            throw refusal("cannot be read. " + e.getMessage());
        }
    }

    /** The text may be a remote client's, so it may only build: it runs no traversal and creates no strategy. */
    private @Nullable Object call(
            @Nullable Object receiver, String name, List<?> arguments, Function<List<?>, @Nullable Object> method) {
        boolean builds = receiver instanceof Traversal
                ? STEPS_ON_THE_ELEMENT.contains(name) || STEPS_TO_NEIGHBOURS.contains(name)
                : receiver == null || receiver instanceof P || FACTORIES.contains(receiver);
        if (!builds) {
            throw cannotUse(name);
        }
        return method.apply(arguments);
    }

    private void check(Bytecode bytecode) {
        for (Bytecode.Instruction instruction : bytecode.getInstructions()) {
            String step = instruction.getOperator();
            if (STEPS_TO_NEIGHBOURS.contains(step)) {
                looksAround = true;
            } else if (!STEPS_ON_THE_ELEMENT.contains(step)) {
                throw cannotUse(step);
            }
            for (Object argument : instruction.getArguments()) {
                if (argument instanceof Bytecode child) {
                    check(child);
                } else if (step.equals("filter")) {
                    throw refusal("cannot use a lambda.");
                }
            }
        }
    }

    private InvalidCallException cannotUse(String step) {
        return refusal("cannot use " + step + "(). It takes has(), where(), and(), or(), not(), is(), count()"
                + " and steps to an element's properties and neighbours.");
    }

    private InvalidCallException refusal(String reason) {
        return new InvalidCallException("The " + parameter + " " + reason);
    }
}
