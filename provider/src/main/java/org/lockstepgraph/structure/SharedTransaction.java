package org.lockstepgraph.structure;

import org.apache.tinkerpop.gremlin.structure.util.AbstractThreadedTransaction;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.StoreTransaction;

/** A threaded transaction: open from its creation, shared by any threads, and ended once. */
final class SharedTransaction extends AbstractThreadedTransaction implements SessionTransaction {
    private final Session session;
    private final StoreTransaction shared;

    SharedTransaction(Session session) {
        super(session.graph);
        this.session = session;
        this.shared = new StoreTransaction(session.store);
    }

    @Override
    public Session session() {
        return session;
    }

    @Override
    public @Nullable StoreTransaction peek() {
        return shared.isOpen() ? shared : null;
    }

    @Override
    public boolean isOpen() {
        return shared.isOpen();
    }

    @Override
    protected void doOpen() {
        throw new IllegalStateException("A threaded transaction cannot be opened again. Create another.");
    }

    @Override
    protected void doCommit() {
        StoreTransaction open = current();
        try {
            open.commit();
        } catch (RuntimeException e) {
            fireOnRollback();
            throw e;
        }
    }

    @Override
    protected void doRollback() {
        shared.rollback();
    }

    @Override
    protected void doClose() {
        if (isOpen()) {
            rollback();
        }
        super.doClose();
    }
}
