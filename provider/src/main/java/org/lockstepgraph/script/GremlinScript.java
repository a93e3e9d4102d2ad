package org.lockstepgraph.script;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.jspecify.annotations.Nullable;

/**
 * Gremlin text, checked and ready to run once. Internal.
 *
 * <p>TinkerPop's own grammar lacks {@code withComputer()}, and Groovy takes seconds to start and runs any code. This
 * reads the part of Groovy that Gremlin is written in: literals, lists, maps, variables, the Console's imports, and
 * chains of calls on the types that {@link Vocabulary} lists. All names are resolved before anything runs, so a caller
 * may hand a text that is refused to Groovy with nothing done twice.
 *
 * <p>It is no sandbox without a {@link Supervisor}: Gremlin itself can read files ({@code io()}) and drop strategies.
 */
public final class GremlinScript {
    /** Makes each call of a script, or refuses it by throwing. */
    @FunctionalInterface
    public interface Supervisor {
        /** The receiver of a static method is its class, or null where the text gives a bare name. */
        @Nullable
        Object call(
                @Nullable Object receiver, String name, List<?> arguments, Function<List<?>, @Nullable Object> method);

        /** Sees each value before a variable takes it. */
        default void assigning(@Nullable Object value) {}
    }

    private final List<Parser.Statement> statements;
    private final Map<String, @Nullable Object> variables;

    private GremlinScript(String text, Map<String, ?> bindings, Supervisor supervisor) {
        variables = new HashMap<>(bindings);
        statements = new Parser(new Lexer(text), variables, supervisor).statements();
    }

    /**
     * Reads a text in which the bindings, such as {@code g}, are variables.
     *
     * @throws GremlinSyntaxException with the line and column of the first fault
     */
    public static GremlinScript compile(String text, Map<String, ?> bindings) {
        return compile(text, bindings, (receiver, name, arguments, method) -> method.apply(arguments));
    }

    /** The same for a text that is not trusted. */
    public static GremlinScript compile(String text, Map<String, ?> bindings, Supervisor supervisor) {
        return new GremlinScript(text, bindings, supervisor);
    }

    /** The bindings, and whatever the run has assigned. */
    public Map<String, @Nullable Object> variables() {
        return variables;
    }

    /** The classes that a text can name without a package. */
    public static List<Class<?>> importedClasses() {
        return Vocabulary.classes();
    }

    /** Completes a statement that is not the last: a traversal is run, as if it had been typed on a line of its own. */
    public static void finish(@Nullable Object value) {
        if (value instanceof Traversal<?, ?> traversal) {
            while (traversal.hasNext()) {
                traversal.asAdmin().nextTraverser();
            }
        }
    }

    /** Runs the statements, and returns the value of the last. If that is a traversal, the caller iterates it. */
    public @Nullable Object run() {
        Object value = null;
        for (int i = 0; i < statements.size(); i++) {
            Parser.Statement statement = statements.get(i);
            value = statement.expression().evaluate();
            if (!statement.assigns() && i < statements.size() - 1) {
                finish(value);
            }
        }
        return value;
    }
}
