package org.lockstepgraph.cli.output;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.jspecify.annotations.Nullable;

/** Values as text that cannot drive a terminal. Internal. */
public final class Text {
    private Text() {}

    /** The text on one line, with each control character written as the escape that JSON and Gremlin have for it. */
    public static String line(String text) {
        if (text.chars().noneMatch(Text::isControl)) {
            return text;
        }
        var safe = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\n' -> safe.append("\\n");
                case '\r' -> safe.append("\\r");
                case '\t' -> safe.append("\\t");
                default -> safe.append(isControl(c) ? "\\u" + HexFormat.of().toHexDigits(c) : c);
            }
        }
        return safe.toString();
    }

    /** Like {@link #line}, but line breaks and tabs stay. */
    public static String lines(String text) {
        var safe = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!isControl(c) || c == '\n' || c == '\t' || text.startsWith("\r\n", i)) {
                safe.append(c);
            } else {
                safe.append(line(String.valueOf(c)));
            }
        }
        return safe.toString();
    }

    /** A value as Java prints it, except that bytes are Base64 and an array shows its items. */
    static String of(@Nullable Object value) {
        if (value instanceof ByteBuffer buffer) {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            return of(bytes);
        } else if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        }
        Iterable<?> items = items(value);
        if (items == null) {
            return String.valueOf(value);
        }
        List<String> texts = new ArrayList<>();
        items.forEach(item -> texts.add(of(item)));
        return texts.stream().collect(Collectors.joining(", ", "[", "]"));
    }

    /** The items of a collection, a path or an array other than of bytes; null for anything else. */
    static @Nullable Iterable<?> items(@Nullable Object value) {
        if (value instanceof Collection || value instanceof Path) {
            return (Iterable<?>) value;
        } else if (value == null || !value.getClass().isArray() || value instanceof byte[]) {
            return null;
        }
        List<@Nullable Object> items = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
            items.add(Array.get(value, i));
        }
        return items;
    }

    /** C0 and C1 controls, the separators of lines and paragraphs, and the marks that reorder the text after them. */
    private static boolean isControl(int c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }
}
