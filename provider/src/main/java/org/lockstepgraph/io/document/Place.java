package org.lockstepgraph.io.document;

import java.nio.file.Path;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.Receiver;

/** A line and a character of a document. */
record Place(Path file, long line, int column) {
    Fault fault(String cause) {
        return new Fault(file, line, column, cause);
    }

    /** Adds an element, or has the receiver reject it at this place. Returns how many were added. */
    int attempt(Receiver into, Runnable adding) {
        try {
            adding.run();
            return 1;
        } catch (IllegalArgumentException e) {
            into.reject(Fault.at(file, line, column, e));
            return 0;
        }
    }
}
