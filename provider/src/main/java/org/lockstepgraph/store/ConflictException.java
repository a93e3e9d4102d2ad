package org.lockstepgraph.store;

import org.apache.tinkerpop.gremlin.structure.util.TransactionException;

/**
 * Another transaction committed first a change that this one's cannot follow. This one has been rolled back, and running
 * it again from the start is safe.
 */
public final class ConflictException extends TransactionException {
    private static final long serialVersionUID = 1;

    ConflictException(String cause) {
        super("Conflict: " + cause + ". The transaction was rolled back; run it again.");
    }
}
