package org.lockstepgraph.io.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** What is wrong with a file, and where; users get it as a {@code LoadException}. 0 is no line or column. Internal. */
public final class Fault extends IllegalArgumentException {
    public static final String NOT_IN_ENCODING =
            "not text in the file's encoding, which is UTF-8 unless it is marked or"
                    + " named. Name it with --encoding, such as --encoding windows-1252.";

    private static final long serialVersionUID = 1L;

    private final long line;
    private final int column;

    public Fault(Path file, String cause) {
        this(file, 0, 0, cause);
    }

    public Fault(Path file, long line, int column, String cause) {
        super(file + (line > 0 ? ", line " + line : "") + (column > 0 ? ", column " + column : "") + ": " + cause);
        this.line = line;
        this.column = column;
    }

    public long line() {
        return line;
    }

    public int column() {
        return column;
    }

    /** The refusal at this place, unless it knows its own. */
    public static Fault at(Path file, long line, int column, IllegalArgumentException refusal) {
        return refusal instanceof Fault placed ? placed : new Fault(file, line, column, "" + refusal.getMessage());
    }

    public static Fault unreadable(Path file, IOException cause) {
        String why;
        if (cause instanceof NoSuchFileException) {
            why = "There is no such file.";
        } else if (cause instanceof AccessDeniedException) {
            why = "There is no permission to read it.";
        } else {
            why = "It cannot be read, and may be damaged or cut short (" + cause.getMessage() + ").";
        }
        var fault = new Fault(file, why);
        fault.initCause(cause);
        return fault;
    }
}
