package org.lockstepgraph.script;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/**
 * The methods of one name. As in Groovy, a call goes to the one whose parameters are nearest to the arguments' classes
 * at run time, and a method of fixed arity goes before any with varargs.
 */
record Overloads(List<Method> methods) {
    private static final int EXACT = 0;
    private static final int SUBTYPE = 1;
    private static final int CONVERTED = 2;
    private static final int ANY_OBJECT = 3;
    private static final int VARARGS = 1 << 24;
    private static final long NO_MATCH = 1L << 32;

    /** The result type that all the methods share, or else {@code Object}. */
    Class<?> resultType() {
        Class<?> shared = methods.get(0).getReturnType();
        for (Method method : methods) {
            Class<?> type = method.getReturnType();
            if (type.isAssignableFrom(shared)) {
                shared = type;
            } else if (!shared.isAssignableFrom(type)) {
                return Object.class;
            }
        }
        return shared;
    }

    @Nullable
    Object invoke(@Nullable Object receiver, List<?> arguments) {
        Method nearest = methods.stream()
                .filter(method -> distance(method, arguments) < NO_MATCH)
                .min(Comparator.<Method>comparingLong(method -> distance(method, arguments))
                        .thenComparing(Method::toString))
                .orElse(null);
        if (nearest != null) {
            return invoke(nearest, receiver, arguments);
        }
        throw new IllegalArgumentException(methods.get(0).getName() + "() does not take ("
                + arguments.stream().map(Overloads::typeName).collect(Collectors.joining(", "))
                + "). It takes " + forms() + ".");
    }

    private static @Nullable Object invoke(Method method, @Nullable Object receiver, List<?> arguments) {
        List<@Nullable Object> values = new ArrayList<>();
        int fixed = fixedCount(method);
        for (int i = 0; i < fixed; i++) {
            values.add(convert(arguments.get(i), parameterType(method, i)));
        }
        if (method.isVarArgs()) {
            Class<?> itemType = parameterType(method, fixed);
            Object rest = Array.newInstance(itemType, arguments.size() - fixed);
            for (int i = fixed; i < arguments.size(); i++) {
                Array.set(rest, i - fixed, convert(arguments.get(i), itemType));
            }
            values.add(rest);
        }
        try {
            return method.invoke(receiver, values.toArray());
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e.getCause());
        } catch (IllegalAccessException e) {
            throw new LinkageError("Cannot call " + method, e);
        }
    }

    private static long distance(Method method, List<?> arguments) {
        int fixed = fixedCount(method);
        if (method.isVarArgs() ? arguments.size() < fixed : arguments.size() != fixed) {
            return NO_MATCH;
        }
        long sum = method.isVarArgs() ? VARARGS : 0;
        for (int i = 0; i < arguments.size(); i++) {
            sum += distance(arguments.get(i), parameterType(method, i));
        }
        return sum;
    }

    private static long distance(@Nullable Object value, Class<?> type) {
        if (value == null) {
            return type.isPrimitive() ? NO_MATCH : type == Object.class ? EXACT : SUBTYPE;
        } else if (type == Object.class) {
            return ANY_OBJECT;
        } else if (ClassUtils.primitiveToWrapper(type) == value.getClass()) {
            return EXACT;
        } else if (type.isInstance(value)) {
            return SUBTYPE;
        }
        boolean converts = (type == long.class && value instanceof Integer)
                || (type == int.class && value instanceof Long whole && whole.intValue() == whole)
                || (type == double.class && value instanceof Number)
                || (value instanceof Class<?> named && Vocabulary.isStrategy(type) && Vocabulary.isStrategy(named));
        return converts ? CONVERTED : NO_MATCH;
    }

    private static @Nullable Object convert(@Nullable Object value, Class<?> type) {
        if (type == double.class && value instanceof Number number) {
            return number.doubleValue();
        } else if (type == int.class && value instanceof Long whole) {
            return whole.intValue();
        } else if (value instanceof Class<?> strategy && Vocabulary.isStrategy(type)) {
            Overloads instance = Vocabulary.staticMethods(strategy).get("instance");
            if (instance == null) {
                throw new IllegalArgumentException(
                        "Give the strategy its options: new " + strategy.getSimpleName() + "(name: value).");
            }
            return instance.invoke(null, List.of());
        }
        return value;
    }

    private static int fixedCount(Method method) {
        return method.getParameterCount() - (method.isVarArgs() ? 1 : 0);
    }

    private static Class<?> parameterType(Method method, int index) {
        int fixed = fixedCount(method);
        Class<?>[] types = method.getParameterTypes();
        return index < fixed ? types[index] : types[fixed].getComponentType();
    }

    private static String typeName(@Nullable Object value) {
        return value == null
                ? "null"
                : value instanceof Traversal ? "Traversal" : value.getClass().getSimpleName();
    }

    /** The parameter lists, without those for placeholders, which a text cannot hold. */
    private String forms() {
        return methods.stream()
                .map(method -> Stream.of(method.getParameterTypes())
                        .map(type -> type.getSimpleName().replace("[]", "..."))
                        .collect(Collectors.joining(", ", "(", ")")))
                .filter(form -> !form.contains("GValue"))
                .distinct()
                .sorted()
                .collect(Collectors.joining(" or "));
    }
}
