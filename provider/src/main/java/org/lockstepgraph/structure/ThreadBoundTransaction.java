package org.lockstepgraph.structure;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.AbstractThreadLocalTransaction;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.StoreTransaction;

/** One transaction for each thread. */
final class ThreadBoundTransaction extends AbstractThreadLocalTransaction implements SessionTransaction {
    @SuppressWarnings("ThreadLocalUsage") // Each graph has its own.
    private final ThreadLocal<@Nullable StoreTransaction> bound = new ThreadLocal<>();

    private final Session session;
    private final Supplier<Graph> threadedGraph;

    ThreadBoundTransaction(Session session, Supplier<Graph> threadedGraph) {
        super(session.graph);
        this.session = session;
        this.threadedGraph = threadedGraph;
    }

    @Override
    public Session session() {
        return session;
    }

    @Override
    public @Nullable StoreTransaction peek() {
        StoreTransaction transaction = bound.get();
        return transaction != null && transaction.isOpen() ? transaction : null;
    }

    @Override
    public StoreTransaction current() {
        StoreTransaction open = peek();
        // The stock behaviours do nothing to an open transaction, and this is called for every read.
        return open != null && readWriteConsumerInternal.get() instanceof READ_WRITE_BEHAVIOR
                ? open
                : SessionTransaction.super.current();
    }

    @Override
    public boolean isOpen() {
        return peek() != null;
    }

    @Override
    public <S extends TraversalSource> S begin(Class<S> sourceClass) {
        if (!isOpen()) {
            open();
        }
        return super.begin(sourceClass);
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // TinkerPop's signature.
    public <G extends Graph> G createThreadedTx() {
        return (G) threadedGraph.get();
    }

    @Override
    protected void doOpen() {
        bound.set(new StoreTransaction(session.store));
    }

    @Override
    protected void doCommit() {
        try {
            end(StoreTransaction::commit);
        } catch (RuntimeException e) {
            fireOnRollback();
            throw e;
        }
    }

    @Override
    protected void doRollback() {
        end(StoreTransaction::rollback);
    }

    private void end(Consumer<StoreTransaction> ending) {
        StoreTransaction open = peek();
        bound.remove();
        if (open != null) {
            ending.accept(open);
        }
    }
}
