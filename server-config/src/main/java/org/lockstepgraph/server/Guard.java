package org.lockstepgraph.server;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.CardinalityValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.Attachable;
import org.apache.tinkerpop.gremlin.util.function.Lambda;
import org.jspecify.annotations.Nullable;

/**
 * The steps and values that a client may use, as allow-lists. Bytecode is checked whole before it is translated; text
 * comes here call by call, from {@link ScriptGuard}.
 */
final class Guard {
    /** All of Gremlin but {@code io()} with its {@code read()} and {@code write()}, and {@code program()}. */
    private static final Set<String> STEPS = Set.of("""
            E V addE addV aggregate all and any as asBool asDate asNumber asString barrier both bothE bothV branch by
            call cap choose coalesce coin combine concat conjoin connectedComponent constant count cyclicPath dateAdd
            dateDiff dedup difference discard disjunct drop element elementMap emit fail filter flatMap fold format from
            group groupCount has hasId hasKey hasLabel hasNot hasValue id identity in inE inV index inject intersect is
            key lTrim label length limit local loops map match math max mean merge mergeE mergeV min none not option
            optional or order otherV out outE outV pageRank path peerPressure product profile project properties
            property propertyMap rTrim range repeat replace reverse sack sample select shortestPath sideEffect
            simplePath skip split subgraph substring sum tail timeLimit times to toE toLower toUpper toV tree trim
            unfold union until value valueMap values where with""".split("\\s+"));

    /** What sets up a traversal source, beside its strategies. */
    private static final Set<String> SETTINGS = Set.of(
            "with",
            "withBulk",
            "withComputer",
            "withPath",
            "withSack",
            "withSideEffect",
            "tx",
            CardinalityValueTraversal.class.getSimpleName());

    private static final List<Class<?>> PLAIN = List.of(
            String.class,
            Number.class,
            Boolean.class,
            Character.class,
            Enum.class,
            UUID.class,
            Date.class,
            TemporalAccessor.class,
            TemporalAmount.class,
            ByteBuffer.class,
            InetAddress.class,
            // Elements and their like come detached, so nothing leads from them to the graph.
            Attachable.class,
            // Only text holds traversals, and each of their steps was checked as it was added.
            Traversal.class);

    private final TraversalStrategies present;

    /** A guard for traversals of a source that has these strategies. */
    Guard(TraversalStrategies present) {
        this.present = present;
    }

    void check(@Nullable Object value) {
        check(value, 0);
    }

    void sourceCall(String name, List<?> arguments) {
        sourceCall(name, arguments, 0);
    }

    void step(String name, List<?> arguments) {
        step(name, arguments, 0);
    }

    static boolean isStep(String name) {
        return STEPS.contains(name);
    }

    private void sourceCall(String name, List<?> arguments, int depth) {
        arguments.forEach(argument -> check(argument, depth + 1));
        switch (name) {
            case "withStrategies" -> arguments.forEach(added -> StrategyRules.checkAdding(unbound(added), present));
            case "withoutStrategies" -> arguments.forEach(removed -> StrategyRules.checkRemoving(unbound(removed)));
            case "with" -> StrategyRules.checkLiteral(arguments);
            default -> {
                if (!SETTINGS.contains(name)) {
                    throw notOffered(name);
                }
            }
        }
    }

    private void step(String name, List<?> arguments, int depth) {
        if (!isStep(name)) {
            throw notOffered(name);
        }
        arguments.forEach(argument -> check(argument, depth + 1));
        if (name.equals("with")) {
            StrategyRules.checkLiteral(arguments);
        } else if (name.equals("as") && arguments.stream().anyMatch(Guard::isHidden)) {
            // SubgraphStrategy passes over a traversal that starts with its own hidden label.
            throw new Refusal("a step's label may not begin with ~, as those of strategies do.");
        }
    }

    private void check(@Nullable Object value, int depth) {
        if (value == null || PLAIN.stream().anyMatch(type -> type.isInstance(value))) {
            return;
        }
        Limits.checkNesting(depth);
        if (value instanceof Bytecode bytecode) {
            bytecode(bytecode, depth);
        } else if (value instanceof Class<?> type) {
            KnownClasses.named(type.getName());
        } else if (value instanceof TraversalStrategy<?> strategy) {
            Map<String, Object> options = StrategyRules.options(strategy.getConfiguration());
            check(options, depth);
            StrategyRules.checkOptions(StrategyRules.classOf(strategy), options);
        } else if (value instanceof Computer computer) {
            check(new VertexProgramStrategy(computer), depth);
        } else if (value instanceof Lambda) {
            throw new Refusal("a lambda is code, which this server does not run. Use Gremlin's own steps.");
        } else {
            parts(value, depth)
                    .orElseThrow(() -> new Refusal(
                            "a request may not hold a " + value.getClass().getSimpleName() + "."))
                    .forEach(part -> check(part, depth + 1));
        }
    }

    private void bytecode(Bytecode bytecode, int depth) {
        Limits.checkSteps(bytecode.getSourceInstructions().size()
                + bytecode.getStepInstructions().size());
        for (Bytecode.Instruction call : bytecode.getSourceInstructions()) {
            sourceCall(call.getOperator(), Arrays.asList(call.getArguments()), depth);
        }
        for (Bytecode.Instruction call : bytecode.getStepInstructions()) {
            step(call.getOperator(), Arrays.asList(call.getArguments()), depth);
        }
    }

    /** What a container holds. A text can put one list in another many times over, so a walk must be stoppable. */
    static Optional<Stream<?>> parts(@Nullable Object value, int depth) {
        if (Thread.currentThread().isInterrupted()) {
            throw new TraversalInterruptedException();
        }
        Optional<Stream<?>> parts = Optional.ofNullable(contents(value));
        parts.ifPresent(unused -> Limits.checkNesting(depth));
        return parts;
    }

    private static @Nullable Stream<?> contents(@Nullable Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream();
        } else if (value instanceof Map<?, ?> map) {
            return Stream.concat(map.keySet().stream(), map.values().stream());
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return Stream.of(entry.getKey(), entry.getValue());
        } else if (value instanceof Path path) {
            return path.objects().stream();
        } else if (value instanceof Bytecode.Binding<?> binding) {
            return Stream.ofNullable(binding.value());
        } else if (value instanceof ConnectiveP<?> connective) {
            return connective.getPredicates().stream();
        } else if (value instanceof NotP<?> not) {
            return Stream.of(not.negate());
        } else if (value instanceof P<?> predicate) {
            return Stream.ofNullable(predicate.getValue());
        }
        return null;
    }

    private static boolean isHidden(@Nullable Object label) {
        return unbound(label) instanceof String text && Graph.Hidden.isHidden(text);
    }

    private static @Nullable Object unbound(@Nullable Object value) {
        return value instanceof Bytecode.Binding<?> binding ? unbound(binding.value()) : value;
    }

    static Refusal notOffered(String name) {
        return new Refusal(
                switch (name) {
                    case "io", "read", "write" -> "io() would touch the server's files. Use lockstep load and export.";
                    case "program" -> "program() would run a class of the client's choosing.";
                    default -> StringUtils.abbreviate(name, 100) + "() is not offered to clients.";
                });
    }
}
