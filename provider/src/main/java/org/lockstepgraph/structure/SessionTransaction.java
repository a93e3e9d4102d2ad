package org.lockstepgraph.structure;

import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.StoreTransaction;

/** A TinkerPop transaction that is carried out by a {@link StoreTransaction}. */
interface SessionTransaction extends Transaction {
    Session session();

    /** The calling thread's open transaction, or null. */
    @Nullable
    StoreTransaction peek();

    /** The calling thread's transaction, opened if its read-write behaviour allows that. */
    default StoreTransaction current() {
        readWrite();
        StoreTransaction open = peek();
        if (open == null) {
            throw Transaction.Exceptions.transactionMustBeOpenToReadWrite();
        }
        return open;
    }
}
