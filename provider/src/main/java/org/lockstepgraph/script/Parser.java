package org.lockstepgraph.script;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.configuration2.MapConfiguration;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.operation.Spelling;
import org.lockstepgraph.script.Lexer.Kind;
import org.lockstepgraph.script.Lexer.Token;

/**
 * Turns tokens into expressions, by recursive descent. There is no control flow, so each variable's type is known at
 * each point.
 *
 * <pre>
 * statement  = [["def"] NAME "="] expression
 * expression = primary {"." NAME} {"." NAME arguments}
 * primary    = LITERAL | NAME [arguments] | "new" NAME "(" entries ")" | "[" (items | entries) "]" | "(" expression ")"
 * </pre>
 */
final class Parser {
    record Statement(Expression expression, boolean assigns) {}

    /** What stands between two brackets: values, and a key for each if it is a map. */
    private record Items(List<Expression> keys, List<Expression> values) {}

    private record Call(Overloads methods, List<Expression> arguments) {}

    private static final int MAX_NESTING = 200;

    private final Lexer tokens;
    private final Map<String, @Nullable Object> variables;
    private final Map<String, Class<?>> variableTypes = new HashMap<>();
    private final GremlinScript.Supervisor supervisor;
    private int nesting;

    Parser(Lexer tokens, Map<String, @Nullable Object> variables, GremlinScript.Supervisor supervisor) {
        this.supervisor = supervisor;
        this.tokens = tokens;
        this.variables = variables;
        variables.forEach((name, value) ->
                variableTypes.put(name, Expression.constant(value).type()));
    }

    List<Statement> statements() {
        List<Statement> statements = new ArrayList<>();
        while (tokens.peek(0).kind() != Kind.END) {
            if (!accept(";")) {
                statements.add(statement());
                Token next = tokens.peek(0);
                if (!next.startsLine() && !next.is(";")) {
                    throw unexpected(next, "'.' or the end of the statement");
                }
            }
        }
        if (statements.isEmpty()) {
            throw tokens.error(0, "the query is empty. Try g.V().limit(5).");
        }
        return statements;
    }

    private Statement statement() {
        if (tokens.peek(0).is("def") && tokens.peek(2).is("=")) {
            tokens.next();
        }
        if (tokens.peek(0).kind() != Kind.NAME || !tokens.peek(1).is("=")) {
            return new Statement(expression(), false);
        }
        String name = tokens.next().text();
        tokens.next();
        Expression value = expression();
        variableTypes.put(name, value.type());
        Expression.Code assign = () -> {
            Object assigned = value.evaluate();
            supervisor.assigning(assigned);
            variables.put(name, assigned);
            return assigned;
        };
        return new Statement(new Expression(value.type(), assign), true);
    }

    private Expression expression() {
        if (++nesting > MAX_NESTING) {
            throw tokens.error(tokens.peek(0).offset(), "brackets may nest at most " + MAX_NESTING + " deep.");
        }
        Expression start = primary();
        while (start.named() != null
                && tokens.peek(0).is(".")
                && !tokens.peek(2).is("(")) {
            tokens.next();
            start = member(start.named(), name());
        }
        Expression whole = tokens.peek(0).is(".") ? chain(start) : start;
        nesting--;
        return whole;
    }

    /** A loop, not a nest of expressions, so that a chain of any length needs no stack. */
    private Expression chain(Expression start) {
        List<Call> calls = new ArrayList<>();
        Class<?> named = start.named();
        Class<?> type = start.type();
        while (accept(".")) {
            Call call = call(name(), named != null ? Vocabulary.staticMethods(named) : Vocabulary.methods(type));
            calls.add(call);
            named = null;
            type = call.methods().resultType();
        }
        return new Expression(type, () -> {
            Object receiver = start.evaluate();
            for (Call call : calls) {
                receiver = invoke(call.methods(), receiver, evaluate(call.arguments()));
            }
            return receiver;
        });
    }

    private Call call(Token name, Map<String, Overloads> known) {
        Overloads methods = known.get(name.text());
        if (methods == null) {
            throw unknown(name, "step or method", known.keySet());
        }
        if (!accept("(")) {
            throw tokens.notGremlin(name.offset(), "'" + name.text() + "' needs brackets: " + name.text() + "().");
        }
        Items arguments = items(")");
        if (!arguments.keys().isEmpty()) {
            throw tokens.notGremlin(name.offset(), "put named arguments in a map: [name: value].");
        }
        return new Call(methods, arguments.values());
    }

    private Expression primary() {
        Token token = tokens.next();
        if (token.kind() == Kind.LITERAL) {
            return Expression.constant(token.value());
        } else if (token.is("[")) {
            return listOrMap();
        } else if (token.is("(")) {
            Expression inner = expression();
            expect(")", "')'");
            return inner;
        } else if (token.is("new")) {
            return strategy(name());
        } else if (token.is("-") && accept("Infinity")) {
            return Expression.constant(Double.NEGATIVE_INFINITY);
        } else if (token.kind() != Kind.NAME) {
            throw unexpected(token, "a value");
        } else if (tokens.peek(0).is("(") && !tokens.peek(0).startsLine()) {
            if (Vocabulary.constants().get(token.text()) instanceof Class<?> type && Vocabulary.isStrategy(type)) {
                return strategy(token);
            }
            Call call = call(token, Vocabulary.functions());
            return new Expression(
                    call.methods().resultType(), () -> invoke(call.methods(), null, evaluate(call.arguments())));
        }
        return variableOrConstant(token);
    }

    private Expression variableOrConstant(Token name) {
        Class<?> type = variableTypes.get(name.text());
        if (type != null) {
            return new Expression(type, () -> variables.get(name.text()));
        } else if (name.is("null")) {
            return Expression.constant(null);
        }
        Object constant = Vocabulary.constants().get(name.text());
        if (constant == null) {
            throw unknown(name, "name", Vocabulary.constants().keySet());
        }
        return Expression.constant(constant);
    }

    private Expression member(Class<?> owner, Token name) {
        Map<String, Object> members = Vocabulary.members(owner);
        if (!members.containsKey(name.text())) {
            throw unknown(name, "constant of " + owner.getSimpleName(), members.keySet());
        }
        return Expression.constant(members.get(name.text()));
    }

    private Expression strategy(Token name) {
        Object named = Vocabulary.constants().get(name.text());
        Overloads create =
                named instanceof Class<?> type ? Vocabulary.staticMethods(type).get("create") : null;
        if (create == null) {
            throw tokens.notGremlin(name.offset(), "'" + name.text() + "' is not a strategy with options.");
        }
        expect("(", "'('");
        Items options = items(")");
        if (options.keys().size() != options.values().size()) {
            throw tokens.notGremlin(name.offset(), "a strategy's options are written name: value.");
        }
        return new Expression(Object.class, () -> {
            Map<String, @Nullable Object> byName = new LinkedHashMap<>();
            toMap(options).forEach((key, value) -> byName.put(String.valueOf(key), value));
            return invoke(create, named, List.of(new MapConfiguration(byName)));
        });
    }

    private Expression listOrMap() {
        if (accept(":")) {
            expect("]", "']'");
            return new Expression(Map.class, LinkedHashMap::new);
        }
        Items items = items("]");
        return items.keys().isEmpty()
                ? new Expression(List.class, () -> evaluate(items.values()))
                : new Expression(Map.class, () -> toMap(items));
    }

    private Items items(String closing) {
        var items = new Items(new ArrayList<>(), new ArrayList<>());
        while (!accept(closing)) {
            boolean bareKey =
                    tokens.peek(0).kind() == Kind.NAME && tokens.peek(1).is(":");
            Expression item = bareKey ? Expression.constant(tokens.next().text()) : expression();
            if (items.values().isEmpty()
                    ? tokens.peek(0).is(":")
                    : !items.keys().isEmpty()) {
                expect(":", "':'");
                items.keys().add(item);
                item = expression();
            }
            items.values().add(item);
            if (!tokens.peek(0).is(closing)) {
                expect(",", "',' or '" + closing + "'");
            }
        }
        return items;
    }

    private @Nullable Object invoke(Overloads methods, @Nullable Object receiver, List<?> arguments) {
        String name = methods.methods().get(0).getName();
        return supervisor.call(receiver, name, arguments, given -> methods.invoke(receiver, given));
    }

    private static List<@Nullable Object> evaluate(List<Expression> expressions) {
        List<@Nullable Object> values = new ArrayList<>();
        expressions.forEach(expression -> values.add(expression.evaluate()));
        return values;
    }

    private static Map<@Nullable Object, @Nullable Object> toMap(Items entries) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < entries.keys().size(); i++) {
            map.put(entries.keys().get(i).evaluate(), entries.values().get(i).evaluate());
        }
        return map;
    }

    private Token name() {
        Token token = tokens.next();
        if (token.kind() != Kind.NAME) {
            throw unexpected(token, "a name");
        }
        return token;
    }

    private boolean accept(String symbol) {
        boolean found = tokens.peek(0).is(symbol);
        if (found) {
            tokens.next();
        }
        return found;
    }

    private void expect(String symbol, String wanted) {
        if (!accept(symbol)) {
            throw unexpected(tokens.peek(0), wanted);
        }
    }

    private GremlinSyntaxException unexpected(Token token, String wanted) {
        if (token.kind() == Kind.END) {
            return tokens.error(token.offset(), "expected " + wanted + ", but the query ends.");
        }
        String found = token.kind() == Kind.LITERAL ? "a value" : "'" + token.text() + "'";
        return tokens.notGremlin(token.offset(), "expected " + wanted + ", but found " + found + ".");
    }

    private GremlinSyntaxException unknown(Token name, String kind, Collection<String> known) {
        String advice = Spelling.nearest(name.text(), known)
                .map(nearest -> " Did you mean '" + nearest + "'?")
                .orElse("");
        return tokens.notGremlin(name.offset(), "'" + name.text() + "' is not a known " + kind + "." + advice);
    }
}
