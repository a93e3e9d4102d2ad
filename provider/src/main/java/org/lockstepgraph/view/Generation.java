package org.lockstepgraph.view;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Cached;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.store.ElementKind;
import org.lockstepgraph.store.Extract;

/**
 * One base of a view, and the commits since. It exists, and takes commits, before its base is built, so none can fall
 * between the two. A build has then nothing to publish, and cannot displace a later one.
 */
final class Generation {
    /** The {@link Frame#version} of the base. */
    final long start;

    final ChangeLog log = new ChangeLog();

    private final ChangeLog.Entry first = log.last();
    private final @Nullable Extract extract;
    private final Cached<Base> base = Cached.kept();

    /** The numbers of vertices and edges in the base, once it is built or known to be saved. */
    volatile @Nullable Size size;

    /** The first version that the log lacks, under {@link UpdateMode#OFF}. */
    volatile long staleSince = Long.MAX_VALUE;

    /** The overlay that was last handed out. */
    private volatile @Nullable Overlay lastRead;

    /** How many threads want the base now. Guarded by the registry. */
    int builders;

    /** Changes that did not concern the view, but that age the version which it holds. Guarded by the registry. */
    long passedOver;

    record Size(long vertices, long edges) {}

    /** The base as an overlay of no changes, and the writer of the overlays that follow it. */
    record Base(Overlay overlay, OverlayWriter writer) {}

    /** Without an extract it has no base, and only remembers recent commits for a reader who is behind. */
    Generation(long start, @Nullable Extract extract) {
        this.start = start;
        this.extract = extract;
    }

    boolean hasExtract() {
        return extract != null;
    }

    boolean isLoaded() {
        return base.peek() != null;
    }

    /** Whether the base is in memory or in a file. */
    boolean isBuilt() {
        return size != null;
    }

    boolean isStale() {
        return staleSince != Long.MAX_VALUE;
    }

    /** How many elements the base has, or will have at most. */
    long elements() {
        Size known = size;
        if (known != null) {
            return known.vertices + known.edges;
        }
        return extract == null ? 0 : extract.count(ElementKind.VERTEX) + extract.count(ElementKind.EDGE);
    }

    long bytes() {
        Base loaded = base.peek();
        return loaded == null
                ? 0
                : loaded.overlay.base().bytes() + log.last().total.bytes();
    }

    /** Threads that want the base share one call of the builder. */
    void load(Function<Extract, Snapshot> builder) {
        base.get(() -> {
            Extract source = Objects.requireNonNull(extract);
            Snapshot snapshot = builder.apply(source);
            size = new Size(snapshot.vertexCount(), snapshot.edgeCount());
            return new Base(new Overlay(snapshot), new OverlayWriter(source));
        });
    }

    Base base() {
        return Objects.requireNonNull(base.peek());
    }

    /** The overlay after an entry, for one revision. The log keeps every entry's, so it must not keep their merges. */
    Overlay overlay(ChangeLog.Entry entry, Job job) {
        Overlay copy = log.fold(entry, base().overlay, base().writer, job).copy(lastRead);
        lastRead = copy;
        return copy;
    }

    Revision latest() {
        return new Revision(this, log.last());
    }

    /** The revision of a version that is not before {@link #start}. */
    Revision at(long version) {
        ChangeLog.Entry entry = first;
        for (var next = entry.next(); next != null && next.version <= version; next = next.next()) {
            entry = next;
        }
        return new Revision(this, entry);
    }

    /** A generation whose base is at a version not before {@link #start}, with the commits that have followed it. */
    Generation successor(long version, Extract source) {
        var successor = new Generation(version, source);
        for (var entry = at(version).entry.next(); entry != null; entry = entry.next()) {
            successor.log.append(entry.version, entry.changes);
        }
        successor.staleSince = staleSince;
        return successor;
    }
}
