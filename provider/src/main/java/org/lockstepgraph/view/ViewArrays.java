package org.lockstepgraph.view;

import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.InsufficientMemoryException;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.store.ElementKind;
import org.lockstepgraph.store.StoreTransaction;
import org.lockstepgraph.store.Version;
import org.lockstepgraph.structure.Session;
import org.lockstepgraph.traversal.ArraySource;
import org.lockstepgraph.traversal.operator.NotCovered;

/** Gives ordinary traversals the automatic view, as the calling thread's transaction sees it. Internal. */
public final class ViewArrays implements ArraySource {
    private final Session session;
    private final SnapshotCache snapshots;
    private volatile boolean tooLarge;

    public ViewArrays(Session session, SnapshotCache snapshots) {
        this.session = session;
        this.snapshots = snapshots;
    }

    @Override
    public WorkerPool pool() {
        return snapshots.pool();
    }

    @Override
    public View view(boolean mayBuild, Job job) {
        StoreTransaction transaction = session.get();
        synchronized (transaction) {
            Version version = transaction.version();
            Snapshot committed = mayBuild && !tooLarge ? build(version, job) : snapshots.peek(version);
            if (committed == null) {
                throw new NotCovered(tooLarge ? "the view does not fit in memory" : "the view is not built");
            } else if (transaction.changeCount() == 0) {
                return new View("automatic", new Overlay(committed));
            }
            OverlayWriter writer = transaction.follower(OverlayWriter.class, () -> {
                var first = new OverlayWriter(session.store(), version, new Overlay(committed));
                first.apply(transaction.changes(), job);
                return first;
            });
            return new View("automatic", writer.apply(transaction.takeRecentChanges(), job));
        }
    }

    @Override
    public @Nullable Element element(Overlay graph, boolean edge, int row) {
        return edge
                ? session.element(ElementKind.EDGE, graph.base().edgeIds().id(row))
                : session.element(ElementKind.VERTEX, graph.id(row));
    }

    private Snapshot build(Version version, Job job) {
        try {
            return snapshots.at(version, job);
        } catch (InsufficientMemoryException e) {
            tooLarge = true;
            throw e;
        }
    }
}
