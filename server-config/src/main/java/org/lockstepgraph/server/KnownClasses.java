package org.lockstepgraph.server;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.GType;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.ConnectiveStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.ElementIdStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.HaltedTraverserStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SeedStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.MatchAlgorithmStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ProfileStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ReferenceElementStrategy;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedFactory;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.computer.LockstepGraphComputer;
import org.lockstepgraph.script.GremlinScript;

/** The only classes that a request may name. A name is looked up here, and never loaded. */
final class KnownClasses {
    /** Beside TinkerPop's optimizations and verifications, the strategies that a client may add. */
    private static final List<Class<?>> STRATEGIES = List.of(
            ConnectiveStrategy.class,
            ElementIdStrategy.class,
            HaltedTraverserStrategy.class,
            MatchAlgorithmStrategy.class,
            OptionsStrategy.class,
            PartitionStrategy.class,
            ProfileStrategy.class,
            ReferenceElementStrategy.class,
            SeedStrategy.class,
            SubgraphStrategy.class,
            VertexProgramStrategy.class);

    private static final List<Class<?>> OPTIONS = List.of(
            GraphComputer.class,
            LockstepGraphComputer.class,
            DetachedFactory.class,
            ReferenceFactory.class,
            MatchStep.CountMatchAlgorithm.class,
            MatchStep.GreedyMatchAlgorithm.class);

    private static final Map<String, Class<?>> BY_NAME = byName();
    private static final Map<String, Class<?>> STRATEGY_BY_SIMPLE_NAME = BY_NAME.values().stream()
            .filter(TraversalStrategy.class::isAssignableFrom)
            .collect(Collectors.toMap(Class::getSimpleName, type -> type, (first, same) -> first));

    private KnownClasses() {}

    static Class<?> named(String name) {
        Class<?> known = BY_NAME.get(name);
        if (known == null) {
            throw new Refusal("a request may not name the class " + StringUtils.abbreviate(name, 200) + ".");
        }
        return known;
    }

    static Optional<Class<?>> strategyCalled(String simpleName) {
        return Optional.ofNullable(STRATEGY_BY_SIMPLE_NAME.get(simpleName));
    }

    static boolean isOptimization(Class<?> type) {
        return TraversalStrategy.OptimizationStrategy.class.isAssignableFrom(type)
                || TraversalStrategy.ProviderOptimizationStrategy.class.isAssignableFrom(type);
    }

    private static Map<String, Class<?>> byName() {
        List<Class<?>> known = new ArrayList<>(STRATEGIES);
        known.addAll(OPTIONS);
        List<Class<?>> offered = new ArrayList<>(GremlinScript.importedClasses());
        for (Class<?> owner : List.of(LockstepGraph.class, GraphComputer.class)) {
            TraversalStrategies.GlobalCache.getStrategies(owner).forEach(strategy -> offered.add(strategy.getClass()));
        }
        offered.stream()
                .filter(type ->
                        isOptimization(type) || TraversalStrategy.VerificationStrategy.class.isAssignableFrom(type))
                .forEach(known::add);
        // For P.typeOf().
        Arrays.stream(GType.values())
                .<Class<?>>map(GType::getType)
                .filter(Objects::nonNull)
                .forEach(known::add);

        Map<String, Class<?>> byName = new HashMap<>();
        for (Class<?> type : known) {
            byName.put(type.getName(), type);
            byName.put(type.getCanonicalName(), type);
        }
        return byName;
    }
}
