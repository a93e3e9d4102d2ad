package org.lockstepgraph.script;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.jsr223.CoreImports;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.util.DatetimeHelper;
import org.lockstepgraph.computer.LockstepGraphComputer;

/** What a script can name: the classes and constants that the Gremlin Console imports, and the methods of Gremlin. */
final class Vocabulary {
    /** With strategies' builders, the only types whose instance methods a script can call. */
    private static final Set<Class<?>> RECEIVERS = Set.of(
            GraphTraversalSource.class,
            GraphTraversal.class,
            Traversal.class,
            P.class,
            TextP.class,
            Computer.class,
            Transaction.class);

    /** With strategies, the only classes whose static methods a script can call. */
    private static final Set<Class<?>> FACTORIES =
            Set.of(__.class, P.class, TextP.class, Computer.class, VertexProperty.Cardinality.class, UUID.class);

    private static final Map<Class<?>, Map<String, Overloads>> METHODS = new ConcurrentHashMap<>();
    private static final Map<String, Object> CONSTANTS = importConstants();
    private static final Map<String, Overloads> FUNCTIONS = byName(Stream.concat(
            Stream.of(__.class, P.class, TextP.class, Computer.class).flatMap(Vocabulary::statics),
            statics(DatetimeHelper.class).filter(method -> method.getName().equals("datetime"))));

    private Vocabulary() {}

    static List<Class<?>> classes() {
        List<Class<?>> classes = new ArrayList<>();
        for (Class<?> type : CoreImports.getClassImports()) {
            classes.add(type);
        }
        classes.addAll(List.of(LockstepGraphComputer.class, Integer.class, Long.class, Float.class, Double.class));
        return classes;
    }

    /** The classes, enum constants and other values that have a bare name. */
    static Map<String, Object> constants() {
        return CONSTANTS;
    }

    /** The static methods that have a bare name. */
    static Map<String, Overloads> functions() {
        return FUNCTIONS;
    }

    /** A class's public constants and nested classes. */
    static Map<String, Object> members(Class<?> owner) {
        Map<String, Object> members = new TreeMap<>();
        Arrays.stream(owner.getClasses()).forEach(nested -> members.put(nested.getSimpleName(), nested));
        Arrays.stream(owner.getFields())
                .filter(field -> Modifier.isStatic(field.getModifiers()) && field.canAccess(null))
                .forEach(field -> members.put(field.getName(), read(field)));
        return members;
    }

    static Map<String, Overloads> staticMethods(Class<?> owner) {
        return FACTORIES.contains(owner) || isStrategy(owner) ? byName(statics(owner)) : Map.of();
    }

    static Map<String, Overloads> methods(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        boolean buildsStrategy =
                outer != null && isStrategy(outer) && type.getSimpleName().equals("Builder");
        if (!RECEIVERS.contains(type) && !buildsStrategy) {
            // A variable from an earlier script has its value's own class, and begin() promises only some source.
            return Stream.of(GraphTraversalSource.class, GraphTraversal.class, Transaction.class, P.class)
                    .filter(known -> known.isAssignableFrom(type))
                    .findFirst()
                    .map(Vocabulary::methods)
                    .orElse(type == TraversalSource.class ? methods(GraphTraversalSource.class) : Map.of());
        }
        return METHODS.computeIfAbsent(
                type,
                receiver -> byName(Arrays.stream(receiver.getMethods())
                        .filter(method -> !Modifier.isStatic(method.getModifiers()) && !method.isBridge())
                        .filter(method -> method.getDeclaringClass() != Object.class)));
    }

    static boolean isStrategy(Class<?> type) {
        return TraversalStrategy.class.isAssignableFrom(type);
    }

    private static Stream<Method> statics(Class<?> owner) {
        return Arrays.stream(owner.getMethods()).filter(method -> Modifier.isStatic(method.getModifiers()));
    }

    private static Map<String, Overloads> byName(Stream<Method> methods) {
        return methods.distinct()
                .collect(Collectors.groupingBy(
                        Method::getName,
                        TreeMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), Overloads::new)));
    }

    private static Map<String, Object> importConstants() {
        Map<String, Object> constants = new TreeMap<>(
                Map.of("true", true, "false", false, "NaN", Double.NaN, "Infinity", Double.POSITIVE_INFINITY));
        for (Enum<?> constant : CoreImports.getEnumImports()) {
            constants.put(constant.name(), constant);
        }
        CoreImports.getFieldImports().forEach(field -> constants.put(field.getName(), read(field)));
        // Last, because a class goes before a constant of the same name: UUID is not GType.UUID.
        classes().forEach(type -> constants.put(type.getSimpleName(), type));
        return constants;
    }

    private static Object read(Field field) {
        try {
            return field.get(null);
        } catch (IllegalAccessException e) {
            throw new LinkageError("Cannot read " + field, e);
        }
    }
}
