package org.lockstepgraph.io.text;

import java.util.regex.Pattern;

/** What the ids in files become. Whole numbers become {@code Long}, unless that would merge two, as 7 and 007. Internal. */
public enum TextIds implements IdRule {
    /** Numbers, for as long as each is spelt as Java would print it, so that no two can merge. */
    PLAIN_NUMBERS,
    /** Numbers in any spelling, since a survey has found that none has two. */
    NUMBERS,
    /** Numbers, since a survey has found that every id is written as a data frame does: {@code 7.0}. */
    POINTED_NUMBERS,
    STRINGS;

    private static final Pattern POINTED = Pattern.compile("(0|-?[1-9]\\d{0,17})\\.0");

    /** Ends a reading under {@link #PLAIN_NUMBERS}, which the loader then begins again. */
    public static final class OddSpelling extends RuntimeException {
        private static final long serialVersionUID = 1L;

        OddSpelling(String id) {
            super("The id " + id + " may be another's number. Load the GraphFiles directly, or set stringIds.");
        }
    }

    public static boolean isPointed(String text) {
        return text.endsWith(".0") && POINTED.matcher(text).matches();
    }

    @Override
    public Object read(long number) {
        return this == STRINGS ? Long.toString(number) : (Object) number;
    }

    @Override
    public Object read(Row row, int cell) {
        long plain = this == STRINGS ? Row.NOT_PLAIN : row.plainNumber(cell);
        return plain != Row.NOT_PLAIN ? (Object) plain : read(row.id(cell));
    }

    @Override
    public Object read(String text) {
        if (this == POINTED_NUMBERS && isPointed(text)) {
            return Long.parseLong(text, 0, text.indexOf('.'), 10);
        } else if (this == PLAIN_NUMBERS && isPointed(text)) {
            throw new OddSpelling(text);
        } else if (this == STRINGS || !Numbers.isWhole(text)) {
            return text;
        }
        long number = Long.parseLong(text);
        if (this == PLAIN_NUMBERS && !Long.toString(number).equals(text)) {
            throw new OddSpelling(text);
        }
        return number;
    }
}
