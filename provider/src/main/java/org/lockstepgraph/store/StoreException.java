package org.lockstepgraph.store;

import org.jspecify.annotations.Nullable;

/** The graph's files could not be opened, read or written. The message says why, and what to do. */
public final class StoreException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    StoreException(String message) {
        super(message);
    }

    StoreException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Stored bytes that passed their checksum are not what the format allows. */
    static StoreException damaged(String fault, @Nullable Throwable cause) {
        return new StoreException("The graph is damaged: " + fault + ". Restore a backup.", cause);
    }
}
