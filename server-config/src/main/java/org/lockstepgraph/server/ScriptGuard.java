package org.lockstepgraph.server;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedFactory;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.script.GremlinScript;

/**
 * Stands between a client's text and each method that it calls.
 *
 * <p>A text must reach the data only by a traversal of a bound source, under that source's strategies. An anonymous
 * traversal has none, and a text can run one, so nothing may lead from it to the graph. Hence results and arguments are
 * detached copies, and no anonymous traversal is kept: one that becomes a child sees its parent's graph.
 */
final class ScriptGuard implements GremlinScript.Supervisor {
    private static final Set<String> TERMINALS =
            Set.of("explain", "hasNext", "iterate", "next", "toBulkSet", "toList", "toSet", "tryNext");

    private static final Set<String> TRANSACTION = Set.of("commit", "rollback", "open", "isOpen", "close");

    private static final Set<String> STRATEGY_FACTORIES = Set.of("build", "instance", "detached", "reference");
    private static final Guard ANONYMOUS = new Guard(new DefaultTraversalStrategies());

    /** The source that each transaction was last got from. */
    private final IdentityHashMap<Object, TraversalSource> sources = new IdentityHashMap<>();

    @Override
    public @Nullable Object call(
            @Nullable Object receiver, String name, List<?> arguments, Function<List<?>, @Nullable Object> method) {
        if (Thread.interrupted()) {
            throw new TraversalInterruptedException();
        } else if (receiver instanceof Traversal && TERMINALS.contains(name)) {
            Object result = method.apply(arguments);
            Object copy = detached(result instanceof Optional<?> optional ? optional.orElse(null) : result);
            checkKept(copy, 0);
            return copy;
        } else if (receiver instanceof Transaction transaction && name.equals("begin") && arguments.isEmpty()) {
            return begin(transaction);
        }
        check(receiver, name, arguments);
        Object result =
                method.apply(arguments.stream().map(ScriptGuard::detached).toList());
        if (receiver instanceof TraversalSource source && result instanceof Transaction) {
            sources.put(result, source);
        }
        return result;
    }

    /** Gives the client's own source back, since the transaction's has none of the operator's strategies. */
    private TraversalSource begin(Transaction transaction) {
        TraversalSource source = sources.get(transaction);
        if (source == null) {
            throw new Refusal("begin() must be in the same request as its tx().");
        } else if (!transaction.isOpen()) {
            transaction.open();
        }
        return source;
    }

    @Override
    public void assigning(@Nullable Object value) {
        checkKept(value, 0);
    }

    private static void checkKept(@Nullable Object value, int depth) {
        if (value instanceof Traversal<?, ?> traversal
                && traversal.asAdmin().getTraversalSource().isEmpty()) {
            throw new Refusal("an anonymous traversal cannot be kept or run. Write it where it is used.");
        }
        Guard.parts(value, depth).ifPresent(parts -> parts.forEach(part -> checkKept(part, depth + 1)));
    }

    private static void check(@Nullable Object receiver, String name, List<?> arguments) {
        if (receiver instanceof TraversalSource source && (name.startsWith("with") || name.equals("tx"))) {
            new Guard(source.getStrategies()).sourceCall(name, arguments);
        } else if (receiver instanceof Traversal<?, ?> traversal) {
            Limits.checkSteps(traversal.asAdmin().getSteps().size() + 1);
            ANONYMOUS.step(name, arguments);
        } else if (receiver instanceof TraversalSource || (startsTraversal(receiver) && Guard.isStep(name))) {
            ANONYMOUS.step(name, arguments);
        } else if (receiver instanceof Transaction) {
            require(TRANSACTION.contains(name), name);
        } else if (receiver instanceof Class<?> type && TraversalStrategy.class.isAssignableFrom(type)) {
            strategyFactory(StrategyRules.classOf(type), name, arguments);
        } else {
            // Predicates, computers and strategies' builders, which are checked again where they are used.
            require(!name.startsWith("get"), name);
            arguments.forEach(ANONYMOUS::check);
        }
    }

    private static boolean startsTraversal(@Nullable Object receiver) {
        return receiver == null || receiver == __.class;
    }

    private static void strategyFactory(Class<?> strategy, String name, List<?> arguments) {
        if (name.equals("create") && arguments.size() == 1 && arguments.get(0) instanceof Configuration given) {
            Map<String, Object> options = StrategyRules.options(given);
            ANONYMOUS.check(options);
            StrategyRules.checkOptions(strategy, options);
        } else {
            require(STRATEGY_FACTORIES.contains(name), name);
        }
    }

    private static void require(boolean allowed, String name) {
        if (!allowed) {
            throw Guard.notOffered(name);
        }
    }

    private static @Nullable Object detached(@Nullable Object value) {
        return value == null ? null : DetachedFactory.detach(value, true);
    }
}
