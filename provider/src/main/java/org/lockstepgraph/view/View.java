package org.lockstepgraph.view;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.store.Changes;
import org.lockstepgraph.store.Extract;
import org.lockstepgraph.store.Selection;
import org.lockstepgraph.store.Version;

/**
 * One view: which generation is current, how commits extend it, and which revision each reader gets. Its state changes
 * under the registry's monitor, which is never held while anything is built; a reader whose revision has been read
 * before takes no lock at all.
 */
final class View {
    /** What a generation with no base remembers: about {@code Tally}'s figure for ten thousand small changes. */
    private static final long WINDOW_BYTES = 5 << 20;

    /** Fewer additions and removals than this are always applied, though a scan of a small graph would be quicker. */
    private static final long MIN_CHANGES_TO_RESCAN = 100_000;

    /** The automatic view is compacted early once a merge's work is mostly in the changes, but not before these many. */
    private static final long MIN_CHANGES_TO_COMPACT_EARLY = 100;

    final Selection selection;
    final ViewFiles files;
    final Upkeep upkeep;

    private final ViewRegistry registry;
    private final Bases bases;
    private final ReentrantLock compacting = new ReentrantLock();

    /** Its selection never changes; another view takes this one's place instead. */
    volatile ViewDefinition definition;

    private volatile Revision head;
    private Frame frame;
    private @Nullable String failure;

    /** The caller holds the registry's monitor, and enters the view there before letting go. */
    View(ViewRegistry registry, ViewDefinition definition, Frame latest) {
        this.registry = registry;
        this.definition = definition;
        this.selection = definition.selection();
        this.files = new ViewFiles(registry.store, definition);
        this.bases = new Bases(selection, files, registry.pool);
        this.upkeep = new Upkeep(this, registry);
        this.frame = latest;
        this.head = new Generation(latest.version, null).latest();
    }

    boolean isAutomatic() {
        return definition.name().equals(Views.AUTOMATIC);
    }

    Revision head() {
        return head;
    }

    /** Counts the view as built if its files are of this version, the latest, and reads them when it is needed. */
    void resume(Version version) {
        Generation.Size saved = files.size(version.stamp());
        if (saved != null) {
            var generation = new Generation(frame.version, extract(version));
            generation.size = saved;
            publish(generation);
        }
    }

    /** Called under the monitor. Null stands for changes that are not known. */
    void committed(Frame next, Version version, @Nullable Changes all) {
        frame = next;
        Generation generation = head.generation;
        Changes own =
                all == null || generation.isStale() ? null : selection.filter(all, version, registry.store.names());
        if (all != null && own != null && own.isEmpty()) {
            generation.passedOver += all.size();
        } else if (generation.isStale() || (definition.updateMode() == UpdateMode.OFF && generation.isBuilt())) {
            generation.staleSince = Math.min(generation.staleSince, next.version);
        } else if (own == null || !append(generation, own)) {
            publish(new Generation(next.version, null));
            if (!isAutomatic() && (generation.isBuilt() || generation.builders > 0)) {
                upkeep.request(Upkeep.Task.BUILD);
            }
        }
        next.revisions.put(this, head);
        upkeep.wake();
    }

    /** False if the log is now worth less than the memory or the time that it costs. */
    private boolean append(Generation generation, Changes changes) {
        long earlierBytes = head.entry.total.bytes();
        generation.log.append(frame.version, changes);
        head = generation.latest();
        Tally total = head.entry.total;
        if (!generation.isBuilt() && generation.builders == 0) {
            return total.bytes() <= WINDOW_BYTES;
        }
        return earlierBytes <= Runtime.getRuntime().maxMemory() / 4
                && (total.structural() <= Math.max(MIN_CHANGES_TO_RESCAN, 2L * definition.compactionThreshold())
                        || total.structural() <= generation.elements() / 8);
    }

    /** The revision of a version that the caller holds, with its base loaded. */
    Revision read(Version version, Job job) {
        Revision revision = Frame.of(version).revisions.get(this);
        if (revision == null || revision.peek() == null) {
            revision = load(version, job);
            if (revision.backlog() > Bases.LARGE_BACKLOG) {
                revision = compact(version, job);
            }
        }
        long pending = head.entry.total.changes();
        if (pending >= MIN_CHANGES_TO_COMPACT_EARLY
                && isAutomatic()
                && head.generation.isLoaded()
                && pending > head.generation.elements() / 16) {
            upkeep.request(Upkeep.Task.COMPACT);
        }
        return revision;
    }

    /** The same if it can be had at once, or else null. */
    @Nullable
    Revision peek(Version version) {
        Frame seen = Frame.of(version);
        Revision revision = seen.revisions.get(this);
        if (revision != null && revision.peek() != null) {
            return revision;
        } else if (revision == null || !revision.generation.isLoaded()) {
            Generation current = head.generation;
            if (!current.isLoaded() || seen.version < current.start) {
                return null;
            }
            revision = resolve(version);
        }
        long backlog = revision.backlog();
        if (!revision.generation.isLoaded() || (backlog > 0 && revision.generation.log.isBeingFolded())) {
            return null;
        } else if (backlog > Revision.SMALL_BACKLOG) {
            upkeep.request(Upkeep.Task.FOLD);
            return null;
        }
        return revision;
    }

    /** Gives the view a base at a version that the caller holds, and returns that version's revision. */
    Revision compact(Version version, Job job) {
        Frame seen = Frame.of(version);
        Locks.acquire(compacting);
        try {
            Revision old = load(version, job);
            if (old.generation.start == seen.version || seen.version >= old.generation.staleSince) {
                return old;
            }
            Extract extract = extract(version);
            Snapshot base = bases.compact(old, extract, job);
            registry.beforeFinishing.run();
            synchronized (registry) {
                Generation compacted = old.generation.successor(seen.version, extract);
                compacted.load(source -> base);
                if (head.generation.equals(old.generation)) {
                    publish(compacted);
                }
                return enter(seen, compacted);
            }
        } finally {
            compacting.unlock();
        }
    }

    /** Lets go of the memory. A failure is listed until the next attempt. */
    void forget(@Nullable Throwable cause) {
        synchronized (registry) {
            publish(new Generation(frame.version, null));
            failure = cause == null ? null : Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        }
    }

    /** Takes the view out of service. Those who are reading it finish. */
    void retire() {
        synchronized (registry) {
            upkeep.stop();
            forget(null);
            frame.revisions.remove(this);
        }
    }

    ViewInfo info() {
        synchronized (registry) {
            Generation generation = head.generation;
            Generation.Size size = generation.size;
            if (size == null) {
                ViewInfo.Status status = generation.builders > 0 || upkeep.isBuilding()
                        ? ViewInfo.Status.BUILDING
                        : failure == null ? ViewInfo.Status.NOT_BUILT : ViewInfo.Status.FAILED;
                return new ViewInfo(
                        definition, status, status == ViewInfo.Status.FAILED ? failure : null, 0, 0, 0, 0, 0);
            }
            Tally total = head.entry.total;
            return new ViewInfo(
                    definition,
                    generation.isStale() || isCatchingUp() ? ViewInfo.Status.STALE : ViewInfo.Status.READY,
                    null,
                    Math.min(registry.versionNumber(), generation.staleSince - 1),
                    size.vertices() + total.vertices(),
                    size.edges() + total.edges(),
                    total.changes(),
                    generation.bytes());
        }
    }

    boolean isCatchingUp() {
        Revision latest = head;
        return definition.updateMode() == UpdateMode.ASYNCHRONOUS
                && latest.generation.isBuilt()
                && latest.backlog() > 0;
    }

    private Revision load(Version version, Job job) {
        Revision revision;
        synchronized (registry) {
            revision = resolve(version);
            if (revision.generation.isLoaded()) {
                return revision;
            }
            revision.generation.builders++;
        }
        Throwable thrown = null;
        try {
            revision.generation.load(extract -> {
                Snapshot base = bases.openOrScan(extract, job);
                registry.beforeFinishing.run();
                return base;
            });
            return revision;
        } catch (RuntimeException | Error e) {
            thrown = e;
            throw e;
        } finally {
            endLoading(revision.generation, thrown);
        }
    }

    private void endLoading(Generation generation, @Nullable Throwable thrown) {
        synchronized (registry) {
            generation.builders--;
            if (head.generation.equals(generation)) {
                failure = null;
                if (thrown != null && generation.builders == 0 && !generation.isLoaded()) {
                    forget(thrown instanceof CancellationException ? null : thrown);
                }
            }
            upkeep.wake();
            registry.notifyAll();
        }
    }

    /**
     * Finds or makes a revision that has an extract. A reader from before the current generation keeps the one that it
     * had, or gets a generation of its own, which is never published.
     */
    private Revision resolve(Version version) {
        Frame seen = Frame.of(version);
        synchronized (registry) {
            Revision own = seen.revisions.get(this);
            Generation current = head.generation;
            boolean covered = current.start <= seen.version && seen.version <= frame.version;
            if (own != null
                    && own.generation.hasExtract()
                    && (own.generation.equals(current)
                            || !covered
                            || (own.generation.isLoaded() && !current.isLoaded()))) {
                return own;
            } else if (!covered) {
                return enter(seen, new Generation(seen.version, extract(version)));
            } else if (!current.hasExtract()) {
                publish(current.successor(seen.version, extract(version)));
            }
            return enter(seen, head.generation);
        }
    }

    private Revision enter(Frame seen, Generation generation) {
        boolean isHead = generation.equals(head.generation) && seen.version >= head.entry.version;
        Revision revision = isHead ? head : generation.at(seen.version);
        seen.revisions.put(this, revision);
        return revision;
    }

    private void publish(Generation generation) {
        head = generation.latest();
        frame.revisions.put(this, head);
    }

    private Extract extract(Version version) {
        return new Extract(registry.store, version, selection, bytes -> registry.reserve(this, bytes));
    }
}
