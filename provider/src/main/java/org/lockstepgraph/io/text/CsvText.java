package org.lockstepgraph.io.text;

import java.util.regex.Pattern;

/** Text as a cell of CSV, which a spreadsheet shows and does not run. Internal. */
public final class CsvText {
    /** An empty column by which a header says that the table's cells have been through {@link #guard}. */
    public static final String GUARDED_COLUMN = "~guarded";

    /** Apostrophes before a formula count as part of it, so that a guard can be told from them and taken off. */
    private static final Pattern FORMULA = Pattern.compile("'*+([\\t\\r\\n]|[\\s\\h]*+[=+\\-@＝＋－＠])");

    /** Semicolons and tabs too, because a spreadsheet may split at them, and start a formula with what follows. */
    private static final String NEED_QUOTES = ",;\"\t\r\n";

    private CsvText() {}

    public static boolean needsGuard(String text) {
        return !text.isEmpty()
                && !Character.isLetterOrDigit(text.charAt(0))
                && FORMULA.matcher(text).lookingAt();
    }

    /** Puts an apostrophe before what a spreadsheet would take for a formula. */
    public static String guard(String text) {
        return needsGuard(text) ? "'" + text : text;
    }

    public static String unguard(String text) {
        return text.startsWith("'") && needsGuard(text) ? text.substring(1) : text;
    }

    /** The text, in quotes where it needs them. */
    public static String quote(String text) {
        boolean needed = text.startsWith(" ") || text.endsWith(" ");
        for (int i = 0; !needed && i < text.length(); i++) {
            needed = NEED_QUOTES.indexOf(text.charAt(i)) >= 0;
        }
        return needed ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
