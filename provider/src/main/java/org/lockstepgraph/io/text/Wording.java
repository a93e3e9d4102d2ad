package org.lockstepgraph.io.text;

import java.util.Locale;

/** Parts of messages and reports. Internal. */
public final class Wording {
    private static final int MAX_QUOTED = 60;
    private static final int MAX_LINE = 300;

    private Wording() {}

    public static String count(long count, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
    }

    /** A user's value: short, on one line, and with nothing that a terminal would act on. */
    public static String quote(Object value) {
        return "'" + tame(value.toString(), MAX_QUOTED) + "'";
    }

    /** The same for a name or a library's message, with no quotes and more room. */
    public static String line(String text) {
        return tame(text, MAX_LINE);
    }

    private static String tame(String text, int most) {
        var quoted = new StringBuilder();
        text.codePoints().limit(most).forEach(c -> {
            if (Character.isISOControl(c)) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        return quoted + (text.codePointCount(0, text.length()) > most ? "..." : "");
    }
}
