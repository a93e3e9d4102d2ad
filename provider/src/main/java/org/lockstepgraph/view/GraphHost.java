package org.lockstepgraph.view;

import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.store.Changes;
import org.lockstepgraph.store.StoreTransaction;
import org.lockstepgraph.store.Version;
import org.lockstepgraph.structure.Session;

/** Gives jobs a stored graph as their caller's transaction sees it, and takes their results into it. Internal. */
public final class GraphHost implements ComputerHost {
    private final Session session;
    private final SnapshotCache snapshots;

    public GraphHost(Session session, SnapshotCache snapshots) {
        this.session = session;
        this.snapshots = snapshots;
    }

    @Override
    public Graph graph() {
        return session.graph();
    }

    @Override
    public WorkerPool pool() {
        return snapshots.pool();
    }

    @Override
    public boolean accelerate() {
        return session.options().accelerate();
    }

    @Override
    public Pin pin(Map<String, Object> options) {
        StoreTransaction transaction = session.get();
        // Threads that share a transaction must not end it between these two reads.
        synchronized (transaction) {
            return new TransactionPin(
                    transaction.changes(), transaction.version().retain());
        }
    }

    @Override
    public void write(IdMap vertices, Map<ColumnName, Column> columns) {
        session.writeComputed(vertices, columns);
    }

    private final class TransactionPin implements Pin {
        private final Changes uncommitted;
        private final Version version;
        private final AtomicBoolean closed = new AtomicBoolean();

        TransactionPin(Changes uncommitted, Version version) {
            this.uncommitted = uncommitted;
            this.version = version;
        }

        @Override
        public Snapshot snapshot(Job job) {
            Snapshot committed = snapshots.at(version, job);
            return uncommitted.isEmpty()
                    ? committed
                    : new OverlayWriter(session.store(), version, new Overlay(committed))
                            .apply(uncommitted, job)
                            .merge(job);
        }

        @Override
        public void close() {
            if (closed.compareAndSet(false, true)) {
                version.release();
            }
        }
    }
}
