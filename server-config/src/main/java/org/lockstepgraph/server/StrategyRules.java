package org.lockstepgraph.server;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.TraversalStrategyProxy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.HaltedTraverserStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SeedStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.MatchAlgorithmStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.view.Views;

/** Which strategies a client may add and remove, and with which options. */
final class StrategyRules {
    /** Beside optimizations, the strategies that protect nothing. */
    private static final Set<Class<?>> PREFERENCES = Set.of(
            HaltedTraverserStrategy.class,
            MatchAlgorithmStrategy.class,
            OptionsStrategy.class,
            SeedStrategy.class,
            VertexProgramStrategy.class);

    /** The criteria of one may run outside the other, so a source that has either takes neither. */
    static final Set<Class<?>> FILTERS = Set.of(SubgraphStrategy.class, PartitionStrategy.class);

    /** The options whose text TinkerPop loads as a class. */
    private static final Set<String> CLASS_OPTIONS =
            Set.of("graphComputer", "haltedTraverserFactory", "matchAlgorithm");

    private static final Set<String> COMPUTER_OPTIONS =
            Set.of("strategy", "graphComputer", "workers", "persist", "result", "vertices", "edges", Views.OPTION);

    private StrategyRules() {}

    /** Adding a strategy replaces the one of its class, so it can be a removal. */
    static void checkAdding(@Nullable Object strategy, TraversalStrategies present) {
        Class<?> added = classOf(strategy);
        if (!protects(added) || added == ReadOnlyStrategy.class) {
            return;
        }
        for (TraversalStrategy<?> old : present) {
            if (old.getClass() == added || (FILTERS.contains(added) && FILTERS.contains(old.getClass()))) {
                throw new Refusal(added.getSimpleName() + " cannot be added to a source that has "
                        + old.getClass().getSimpleName() + ".");
            }
        }
    }

    static void checkRemoving(@Nullable Object strategy) {
        Class<?> removed = classOf(strategy);
        if (protects(removed)) {
            throw new Refusal(removed.getSimpleName() + " cannot be removed. Optimizations can.");
        }
    }

    static void checkOptions(Class<?> strategy, Map<String, Object> options) {
        checkLiteral(options);
        options.forEach((key, value) -> {
            if (CLASS_OPTIONS.contains(key)) {
                KnownClasses.named(String.valueOf(value));
            } else if (strategy == VertexProgramStrategy.class && !COMPUTER_OPTIONS.contains(key)) {
                throw new Refusal("a client may not give a computer the option " + key + ".");
            }
        });
    }

    /** Options pass through Commons Configuration, which would put a file or a variable in place of {@code ${...}}. */
    static void checkLiteral(@Nullable Object option) {
        if (option instanceof String text && text.contains("${")) {
            throw new Refusal("an option may not hold ${, which could read the server's files and environment.");
        } else if (option instanceof Collection<?> items) {
            items.forEach(StrategyRules::checkLiteral);
        } else if (option instanceof Map<?, ?> map) {
            checkLiteral(map.keySet());
            checkLiteral(map.values());
        } else if (option instanceof Bytecode.Binding<?> binding) {
            checkLiteral(binding.value());
        }
    }

    /** The values as they were given, with nothing substituted. */
    static Map<String, Object> options(Configuration configuration) {
        Map<String, Object> options = new HashMap<>();
        configuration.getKeys().forEachRemaining(key -> options.put(key, configuration.getProperty(key)));
        return options;
    }

    /** The class of a strategy, of a driver's stand-in for one, or itself; it must be a known strategy. */
    static Class<?> classOf(@Nullable Object strategy) {
        Class<?> type = strategy instanceof TraversalStrategyProxy<?> proxy
                ? proxy.getStrategyClass()
                : strategy instanceof Class<?> named ? named : strategy == null ? Void.class : strategy.getClass();
        if (!TraversalStrategy.class.isAssignableFrom(type)) {
            throw new Refusal(type.getSimpleName() + " is not a strategy.");
        }
        return KnownClasses.named(type.getName());
    }

    private static boolean protects(Class<?> strategy) {
        return !PREFERENCES.contains(strategy) && !KnownClasses.isOptimization(strategy);
    }
}
