package org.lockstepgraph.store;

/** The graph's files could not be opened, read or written. The message says why, and what to do. */
public final class StoreException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    StoreException(String message) {
        super(message);
    }

    StoreException(String message, Throwable cause) {
        super(message, cause);
    }
}
