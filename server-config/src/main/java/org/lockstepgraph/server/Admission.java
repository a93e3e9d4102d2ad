package org.lockstepgraph.server;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.jsr223.GremlinScriptChecker;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversalStrategies;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.authz.AuthorizationException;
import org.apache.tinkerpop.gremlin.server.authz.Authorizer;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.jspecify.annotations.Nullable;

/** What every request passes once its user is known, over either protocol. */
record Admission(
        Policy policy, GraphManager graphs, @Nullable Authorizer authorizer) {
    private static final String GROOVY = "gremlin-groovy";

    /**
     * The request as it is to be run: a text names our engine, whichever the client named.
     *
     * @throws Refusal if no client may ask for it
     * @throws AuthorizationException if the operator's own authorizer objects
     * @throws IllegalArgumentException if it is malformed
     */
    RequestMessage admit(RequestMessage request, @Nullable AuthenticatedUser user) throws AuthorizationException {
        Map<String, String> aliases = aliases(request);
        Map<?, ?> bindings = argument(request, Tokens.ARGS_BINDINGS, Map.class).orElse(Map.of());
        argument(request, Tokens.ARGS_EVAL_TIMEOUT, Number.class);
        RequestMessage.Builder admitted = RequestMessage.from(request);
        argument(request, Tokens.ARGS_BATCH_SIZE, Number.class)
                .ifPresent(size ->
                        admitted.addArg(Tokens.ARGS_BATCH_SIZE, Math.max(1, Math.min(size.intValue(), Limits.BATCH))));
        boolean groovy = policy.allowGroovy() && GROOVY.equals(request.getArgOrDefault(Tokens.ARGS_LANGUAGE, GROOVY));
        admitted.addArg(Tokens.ARGS_LANGUAGE, groovy ? GROOVY : GuardedEngineFactory.LANGUAGE);
        AuthenticatedUser who = user == null ? AuthenticatedUser.ANONYMOUS_USER : user;

        Object gremlin = request.getArgs().get(Tokens.ARGS_GREMLIN);
        if (gremlin instanceof Bytecode bytecode) {
            guard(source(aliases).getStrategies(), List.of(bytecode));
            if (authorizer != null) {
                admitted.addArg(Tokens.ARGS_GREMLIN, authorizer.authorize(who, bytecode, aliases));
            }
        } else if (gremlin instanceof String text && !request.getOp().equals(Tokens.OPS_BYTECODE)) {
            checkOptions(text);
            guard(new DefaultTraversalStrategies(), bindings.values());
            if (authorizer != null) {
                authorizer.authorize(who, request);
            }
        } else if (gremlin != null || !request.getOp().equals(Tokens.OPS_CLOSE)) {
            // A session would read bytecode from any other value's text, past the screens.
            throw new IllegalArgumentException("A request needs the argument gremlin: text, or bytecode.");
        }
        RequestMessage result = admitted.create();
        result.getArgs().values().removeIf(Objects::isNull);
        return result;
    }

    /** The source that bytecode runs on. */
    TraversalSource source(Map<String, String> aliases) {
        if (aliases.size() > 1) {
            throw new IllegalArgumentException("Bytecode takes one alias, g.");
        }
        return sourceNamed(aliases.getOrDefault("g", "g"));
    }

    TraversalSource sourceNamed(String name) {
        TraversalSource source = graphs.getTraversalSource(name);
        if (source == null) {
            throw new IllegalArgumentException("There is no traversal source '" + name + "'. The server has "
                    + String.join(", ", graphs.getTraversalSourceNames()) + ".");
        }
        return source;
    }

    static Map<String, String> aliases(RequestMessage request) {
        Map<String, String> aliases = new HashMap<>();
        Map<?, ?> given = argument(request, Tokens.ARGS_ALIASES, Map.class).orElse(Map.of());
        given.forEach((alias, name) -> aliases.put(String.valueOf(alias), String.valueOf(name)));
        return aliases;
    }

    /** Gremlin Server searches a text for its options, and would drop the connection where that search fails. */
    private static void checkOptions(String text) {
        try {
            GremlinScriptChecker.parse(text);
        } catch (StackOverflowError e) {
            throw new IllegalArgumentException("Gremlin Server cannot look for options such as evaluationTimeout in a"
                    + " text that goes on long after /*. Shorten the comment, or send the string as a binding.");
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("evaluationTimeout must be a number of milliseconds that fits a long.");
        }
    }

    /** Where Groovy is allowed, a client can do anything already. */
    private void guard(TraversalStrategies present, Collection<?> values) {
        if (!policy.allowGroovy()) {
            values.forEach(new Guard(present)::check);
        }
    }

    private static <T> Optional<T> argument(RequestMessage request, String name, Class<T> type) {
        Object value = request.getArgs().get(name);
        if (value != null && !type.isInstance(value)) {
            throw new IllegalArgumentException("The argument " + name + " must be a "
                    + type.getSimpleName().toLowerCase(Locale.ROOT) + ".");
        }
        return Optional.ofNullable(type.cast(value));
    }
}
