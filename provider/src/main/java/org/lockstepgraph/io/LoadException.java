package org.lockstepgraph.io;

import java.util.function.Supplier;
import org.lockstepgraph.io.text.Fault;

/** A file cannot be loaded. The message names the file, the line and the column where there are such, and the cause. */
public final class LoadException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final long line;
    private final int column;

    private LoadException(Fault fault) {
        super(fault.getMessage(), fault);
        this.line = fault.line();
        this.column = fault.column();
    }

    /** The line, from 1, or 0 where the fault is not in one line. */
    public long line() {
        return line;
    }

    /** The table's column, or in XML and JSON the character, from 1; 0 where the fault has none. */
    public int column() {
        return column;
    }

    static <T> T around(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (Fault fault) {
            throw new LoadException(fault);
        }
    }
}
