package org.lockstepgraph.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file cannot be loaded. The message names the file, the line and the column where there are such, and the cause. */
public final class LoadException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final long line;
    private final int column;

    LoadException(Path file, String cause) {
        this(file, 0, 0, cause);
    }

    LoadException(Path file, long line, int column, String cause) {
        super(file + (line > 0 ? ", line " + line : "") + (column > 0 ? ", column " + column : "") + ": " + cause);
        this.line = line;
        this.column = column;
    }

    /** The line, from 1, or 0 where the fault is not in one line. */
    public long line() {
        return line;
    }

    /** The table's column, from 1, or 0 where the fault is not in one cell. */
    public int column() {
        return column;
    }

    static LoadException unreadable(Path file, IOException cause) {
        String why;
        if (cause instanceof NoSuchFileException) {
            why = "There is no such file.";
        } else if (cause instanceof AccessDeniedException) {
            why = "There is no permission to read it.";
        } else {
            why = "It cannot be read, and may be damaged or cut short (" + cause.getMessage() + ").";
        }
        var exception = new LoadException(file, why);
        exception.initCause(cause);
        return exception;
    }
}
