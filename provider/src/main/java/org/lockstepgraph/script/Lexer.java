package org.lockstepgraph.script;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a text into tokens, as far as they are asked for. Literals have the values and types that Groovy gives them. */
final class Lexer {
    enum Kind {
        NAME,
        LITERAL,
        SYMBOL,
        END
    }

    record Token(Kind kind, Object value, int offset, boolean startsLine) {
        boolean is(String symbolOrName) {
            return kind != Kind.LITERAL && value.equals(symbolOrName);
        }

        String text() {
            return value.toString();
        }
    }

    private static final int MAX_DIGITS = 10_000;
    private static final Pattern BLANK = Pattern.compile("\\s+|//[^\\n]*|/\\*.*?\\*/", Pattern.DOTALL);
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");
    private static final Pattern NUMBER = Pattern.compile(
            "(-?(?:0|[1-9]\\d*+)((?:\\.\\d++)?+(?:[eE][+-]?\\d{1,9})?+))([bBsSiIlLnNgGfFdDmM]?)(?!\\w)");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|([btnfr\\\\'\"$]))");

    private final String text;
    private final List<Token> ahead = new ArrayList<>();
    private int position;

    Lexer(String text) {
        this.text = text;
    }

    /** The token that is {@code distance} places after the next one. */
    Token peek(int distance) {
        while (ahead.size() <= distance) {
            ahead.add(scan());
        }
        return ahead.get(distance);
    }

    Token next() {
        peek(0);
        return ahead.remove(0);
    }

    /** A fault that is one in Groovy too. */
    GremlinSyntaxException error(int offset, String fault) {
        return fault(offset, fault, false);
    }

    /** Something that is not Gremlin, but may be Groovy. */
    GremlinSyntaxException notGremlin(int offset, String fault) {
        return fault(offset, fault, true);
    }

    private GremlinSyntaxException fault(int offset, String fault, boolean mayBeGroovy) {
        int line = 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
        return new GremlinSyntaxException(line, offset - text.lastIndexOf('\n', offset - 1), fault, mayBeGroovy);
    }

    private Token scan() {
        boolean startsLine = false;
        for (Matcher blank = at(BLANK); blank.lookingAt(); blank = at(BLANK)) {
            startsLine |= blank.group().contains("\n");
            position = blank.end();
        }
        int start = position;
        if (start == text.length()) {
            return new Token(Kind.END, "", start, true);
        }
        Matcher name = at(NAME);
        if (name.lookingAt()) {
            position = name.end();
            return new Token(Kind.NAME, name.group(), start, startsLine);
        }
        Matcher number = at(NUMBER);
        if (number.lookingAt()) {
            position = number.end();
            return new Token(Kind.LITERAL, number(number), start, startsLine);
        }
        int first = text.codePointAt(start);
        position += Character.charCount(first);
        return first == '\'' || first == '"'
                ? new Token(Kind.LITERAL, string(start), start, startsLine)
                : new Token(Kind.SYMBOL, Character.toString(first), start, startsLine);
    }

    private Matcher at(Pattern pattern) {
        return pattern.matcher(text).region(position, text.length());
    }

    private Number number(Matcher number) {
        String digits = number.group(1);
        if (digits.length() > MAX_DIGITS) {
            throw error(number.start(), "a number may have at most " + MAX_DIGITS + " digits.");
        }
        boolean whole = number.group(2).isEmpty();
        try {
            return switch (number.group(3).toLowerCase(Locale.ROOT)) {
                case "b" -> Byte.valueOf(digits);
                case "s" -> Short.valueOf(digits);
                case "n" -> new BigInteger(digits);
                case "m" -> new BigDecimal(digits);
                case "i" -> Integer.valueOf(digits);
                case "l" -> Long.valueOf(digits);
                case "f" -> Float.valueOf(digits);
                case "d" -> Double.valueOf(digits);
                case "g" -> whole ? new BigInteger(digits) : new BigDecimal(digits);
                default -> whole ? narrowest(new BigInteger(digits)) : new BigDecimal(digits);
            };
        } catch (NumberFormatException e) {
            throw error(number.start(), number.group() + " does not fit the type that its suffix names.");
        }
    }

    private static Number narrowest(BigInteger number) {
        if (number.bitLength() < Integer.SIZE) {
            return number.intValue();
        }
        return number.bitLength() < Long.SIZE ? Long.valueOf(number.longValue()) : number;
    }

    private String string(int start) {
        char quote = text.charAt(start);
        if (text.startsWith(String.valueOf(quote).repeat(3), start)) {
            throw notGremlin(start, "triple quotes are Groovy, not Gremlin.");
        }
        var value = new StringBuilder();
        while (position < text.length() && text.charAt(position) != '\n') {
            char c = text.charAt(position);
            if (c == '$' && quote == '"') {
                throw notGremlin(position, "$ in double quotes is Groovy. Write \\$, or use single quotes.");
            } else if (c == '\\') {
                value.append(escape());
                continue;
            }
            position++;
            if (c == quote) {
                return value.toString();
            }
            value.append(c);
        }
        throw error(start, "the string that starts here has no closing " + quote + ".");
    }

    private char escape() {
        Matcher escape = at(ESCAPE);
        if (!escape.lookingAt()) {
            throw notGremlin(position, "unknown escape. Write \\\\ for a backslash.");
        }
        position = escape.end();
        return escape.group(1) != null
                ? (char) HexFormat.fromHexDigits(escape.group(1))
                : "\b\t\n\f\r\\'\"$".charAt("btnfr\\'\"$".indexOf(escape.group(2)));
    }
}
