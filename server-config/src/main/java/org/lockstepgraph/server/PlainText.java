package org.lockstepgraph.server;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.script.GremlinScript;
import org.lockstepgraph.script.GremlinSyntaxException;

/**
 * A client's text in the syntax that {@link GremlinScript} reads. Drivers write values in other ways too, as
 * {@code gremlin-lang} and {@code GroovyTranslator} do, and the server has no Groovy to leave those to.
 *
 * <p>Such a value is respelled, or made here and replaced by a variable. Anything else is copied for the parser to judge.
 * A shorter spelling is padded, so that a fault keeps its place.
 */
final class PlainText {
    /** As in {@code gremlin-lang}, but for all of a text's ranges together. */
    private static final int MAX_RANGE = 1_000_000;

    private static final Pattern TOKEN = Pattern.compile("""
            //[^\\n]*+ | /\\*.*?(?:\\*/|\\z)
            | (?<quote>'''|\"""|'|") (?<string>(?:[^\\\\'"]++|\\\\.|(?!\\k<quote>)['"])*+) (?<closed>\\k<quote>)?
            | \\((?<cast>int|long|short|byte)\\)\\s*+ (?<whole>-?\\d++)(?![\\w.])
            | (?<nothing>\\((?:Object|String)\\)\\s*+null\\b | null\\s++as\\s++Map\\b)
            | (?<from>-?\\d{1,9}+) \\.\\. (?<to>-?\\d{1,9}+)(?![\\w.])
            | (?<plus>\\+)(?=\\d|Infinity)
            | 0[xX](?<hex>\\p{XDigit}{1,16}+)(?![\\p{XDigit}_])
            | (?<number>\\d[\\w.]*+(?:(?<=[eE])[+-]\\w++)?)
            | (?<created>new\\s++)?+ (?<name>[\\p{L}_][\\p{L}\\d_.]*+) (?<call>\\((?<empty>\\))?)?
            | \\.\\s*+ [\\p{L}_][\\p{L}\\d_]*+
            | (?<opening>[(\\[{])
            | (?<closing>[)}] | \\](?<set>\\s*+as\\s++Set\\b)?)
            """, Pattern.COMMENTS | Pattern.DOTALL);

    private static final Pattern IN_STRING = Pattern.compile("\\\\.|\\$(\\{|\\w*+)|[\"\\n\\r]", Pattern.DOTALL);
    private static final Pattern DECIMAL = Pattern.compile("\\d++(?=[.eE])(\\.\\d++)?([eE][+-]?\\d++)?");
    private static final Pattern IN_LINE = Pattern.compile("[^\\n]");
    private static final Pattern VARIABLE = Pattern.compile("_\\d++");
    private static final Pattern CLASS = Pattern.compile("((?:[a-z]\\w*+\\.){2,}+[A-Z][\\w.]*?|[A-Z]\\w*+)(\\.class)?");

    private static final Map<String, String> FUNCTIONS = Map.of(
            "DateTime", "datetime",
            "OffsetDateTime.parse", "datetime",
            "single", "Cardinality.single",
            "list", "Cardinality.list",
            "set", "Cardinality.set");

    private static final Map<String, String> OPTIONS = Map.of(
            "ARGS_EVAL_TIMEOUT", Tokens.ARGS_EVAL_TIMEOUT,
            "ARGS_MATERIALIZE_PROPERTIES", Tokens.ARGS_MATERIALIZE_PROPERTIES);

    /** A bracket that is not closed yet: where it and its items start in the output, and the values made inside it. */
    private record Bracket(
            int start, int items, @Nullable Function<List<?>, Object> maker, Map<String, Object> values) {}

    private final StringBuilder out = new StringBuilder();
    private final Deque<Bracket> open = new ArrayDeque<>();
    private final Map<String, Object> values = new HashMap<>();

    /** The names that may be the client's variables. */
    private final Set<String> names;

    private int made;
    private long ranged;

    PlainText(String text, Set<String> bound) {
        names = VARIABLE.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(HashSet::new));
        names.addAll(bound);
        Matcher token = TOKEN.matcher(text);
        int copied = 0;
        while (token.find()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new TraversalInterruptedException();
            }
            out.append(text, copied, token.start());
            copied = token.end();
            int start = out.length();
            out.append(text, token.start(), copied);
            respell(token, start);
        }
        out.append(text, copied, text.length());
        open.forEach(unclosed -> values.putAll(unclosed.values()));
    }

    String text() {
        return out.toString();
    }

    /** The variables that stand for values. */
    Map<String, Object> values() {
        return values;
    }

    private void respell(Matcher token, int start) {
        if (token.group("name") != null) {
            name(token, start);
        } else if (token.group("opening") != null) {
            open(start, token.group().equals("{") && expectsValue(start) ? LinkedHashSet::new : null);
        } else if (token.group("closing") != null) {
            close(token.group("set") != null, start);
        } else if (token.group("closed") != null) {
            string(token.group("quote"), token.group("string"), start);
        } else if (token.group("cast") != null) {
            replace(start, token.group("whole") + token.group("cast").charAt(0));
        } else if (token.group("nothing") != null) {
            replace(start, "null");
        } else if (token.group("from") != null) {
            bind(start, range(Integer.parseInt(token.group("from")), Integer.parseInt(token.group("to"))));
        } else if (token.group("plus") != null && expectsValue(start)) {
            replace(start, "");
        } else if (token.group("hex") != null) {
            out.replace(start, out.length(), new BigInteger(token.group("hex"), 16).toString());
        } else if (token.group("number") != null) {
            // A double, as in gremlin-lang. Not every driver can read the BigDecimal that Groovy would make.
            String digits = token.group().replace("_", "");
            replace(start, DECIMAL.matcher(digits).matches() ? digits + "d" : digits);
        }
    }

    private void name(Matcher token, int start) {
        String name = token.group("name");
        if (token.group("call") == null) {
            constant(name, start);
            return;
        }
        boolean empty = token.group("empty") != null;
        Function<List<?>, Object> maker = token.group("created") != null ? Constructors.named(name) : null;
        if (name.equals("UUID")) {
            replace(start, empty ? "UUID.randomUUID()" : "UUID.fromString(");
        } else if (FUNCTIONS.containsKey(name)) {
            replace(start, FUNCTIONS.get(name) + token.group("call"));
        } else if (empty && KnownClasses.strategyCalled(name).isPresent()) {
            replace(start, name);
            constant(name, start);
        }
        if (!empty) {
            open(start, maker);
        } else if (maker != null) {
            bind(start, maker.apply(List.of()));
        }
    }

    private void constant(String name, int start) {
        String option = OPTIONS.get(name.substring(name.lastIndexOf('.') + 1));
        Matcher type = CLASS.matcher(name);
        if (option != null) {
            bind(start, option);
        } else if (type.matches() && type.group(1).contains(".")) {
            bind(start, KnownClasses.named(type.group(1)));
        } else if (type.matches() && type.group(2) != null) {
            replace(start, type.group(1));
        }
        KnownClasses.strategyCalled(name.replace(".class", ""))
                .filter(strategy -> !GremlinScript.importedClasses().contains(strategy))
                .ifPresent(strategy -> bind(start, strategy));
        names.add(name);
    }

    /** A dollar is itself, unless Groovy would put a value there: that stays an error. */
    private void string(String quote, String body, int start) {
        if (quote.length() == 1 && (quote.equals("'") || !body.contains("$") || body.contains("\n"))) {
            return;
        }
        String escaped = IN_STRING.matcher(body).replaceAll(found -> {
            String after = found.group(1);
            boolean interpolates =
                    after != null && quote.startsWith("\"") && (after.equals("{") || names.contains(after));
            boolean kept = interpolates || found.group().startsWith("\\");
            return Matcher.quoteReplacement(
                    kept
                            ? found.group()
                            : "\\" + found.group().replace('\n', 'n').replace('\r', 'r'));
        });
        replace(start, '"' + escaped + '"');
    }

    private List<Integer> range(int from, int to) {
        int size = Math.abs(to - from) + 1;
        ranged += size;
        if (ranged > MAX_RANGE) {
            throw new Refusal("a text's ranges may hold at most " + MAX_RANGE + " numbers.");
        }
        return IntStream.range(0, size)
                .mapToObj(i -> from < to ? from + i : from - i)
                .toList();
    }

    private void open(int start, @Nullable Function<List<?>, Object> maker) {
        open.push(new Bracket(start, out.length(), maker, new HashMap<>()));
        Limits.checkNesting(open.size());
    }

    private void close(boolean asSet, int end) {
        Bracket bracket = open.poll();
        if (bracket == null) {
            return;
        }
        Function<List<?>, Object> maker = asSet ? LinkedHashSet::new : bracket.maker();
        List<?> items = maker == null ? null : constants(out.substring(bracket.items(), end), bracket.values());
        if (maker != null && items != null) {
            bind(bracket.start(), maker.apply(items));
        } else {
            innermost().putAll(bracket.values());
        }
    }

    /** Null if they are not constants, as in a closure. Nothing that is bound here leads to the graph. */
    private static @Nullable List<?> constants(String items, Map<String, Object> values) {
        try {
            var guard = new ScriptGuard();
            Object result =
                    GremlinScript.compile("[" + items + "]", values, guard).run();
            guard.assigning(result);
            return result instanceof List<?> list ? list : null;
        } catch (GremlinSyntaxException e) {
            return null;
        }
    }

    private void bind(int start, Object value) {
        String name;
        do {
            name = "_" + made++;
        } while (names.contains(name));
        innermost().put(name, value);
        // In brackets, or as a map's key it would be a string.
        replace(start, "(" + name + ")");
    }

    /** Elsewhere, as after a method's name, a brace opens a closure. */
    private boolean expectsValue(int position) {
        int before = position - 1;
        while (before >= 0 && Character.isWhitespace(out.charAt(before))) {
            before--;
        }
        return before < 0 || "([{,:=".indexOf(out.charAt(before)) >= 0;
    }

    private Map<String, Object> innermost() {
        return open.isEmpty() ? values : open.element().values();
    }

    /** Replaces the output from {@code start} on, and keeps its line breaks. */
    private void replace(int start, String spelling) {
        String blanks = IN_LINE.matcher(out.substring(start)).replaceAll(" ");
        int covered = Math.min(spelling.length(), (blanks + "\n").indexOf('\n'));
        out.replace(start, out.length(), spelling + blanks.substring(covered));
    }
}
