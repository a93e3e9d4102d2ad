package org.lockstepgraph.view;

import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.store.Version;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A view's work in the background, one task at a time. All its state is guarded by the registry's monitor. */
final class Upkeep {
    private static final Logger LOG = LoggerFactory.getLogger(Upkeep.class);

    /** Changes that take more heap than this are compacted, however few they are. */
    private static final long MAX_PENDING_BYTES = Runtime.getRuntime().maxMemory() / 16;

    /** The store keeps what an old version can see, so a view moves on even if no commit concerns it. */
    private static final long MAX_PASSED_OVER = 100_000;

    /** In the order of their urgency. */
    enum Task {
        BUILD("Building"),
        COMPACT("Compacting"),
        FOLD("Updating");

        private final String verb;

        Task(String verb) {
            this.verb = verb;
        }
    }

    private final View view;
    private final ViewRegistry registry;
    private final Set<Task> requested = EnumSet.noneOf(Task.class);
    private boolean awake;
    private boolean stopped;
    private @Nullable Task task;
    private @Nullable Job job;

    Upkeep(View view, ViewRegistry registry) {
        this.view = view;
        this.registry = registry;
    }

    void request(Task wanted) {
        synchronized (registry) {
            requested.add(wanted);
            wake();
        }
    }

    /** Starts the work if there is any. */
    void wake() {
        if (!awake && next() != null) {
            awake = registry.pool.tryExecute(this::work);
        }
    }

    boolean isAwake() {
        return awake;
    }

    boolean isBuilding() {
        return task == Task.BUILD || requested.contains(Task.BUILD);
    }

    /** Drops what was asked for, and cancels what is running. */
    void cancel() {
        requested.clear();
        task = null;
        if (job != null) {
            job.cancel();
        }
    }

    /** For good. */
    void stop() {
        stopped = true;
        cancel();
    }

    /** Builds the latest version on the calling thread, and saves a named view. */
    void build(Job job) {
        Version version = registry.pin();
        try {
            Overlay overlay = view.read(version, job).overlay(job);
            if (!view.isAutomatic() && !view.head().generation.isStale()) {
                view.files.save(version.stamp(), overlay, job);
            }
        } finally {
            version.release();
        }
    }

    private @Nullable Task next() {
        Generation generation = view.head().generation;
        Tally pending = view.head().entry.total;
        if (stopped) {
            return null;
        } else if (requested.contains(Task.BUILD)) {
            return Task.BUILD;
        } else if (!generation.isBuilt() || generation.isStale()) {
            requested.clear();
            return null;
        } else if (requested.contains(Task.COMPACT)
                || pending.changes() >= view.definition.compactionThreshold()
                || pending.bytes() > MAX_PENDING_BYTES
                || generation.passedOver > MAX_PASSED_OVER) {
            return Task.COMPACT;
        }
        return requested.contains(Task.FOLD) || view.isCatchingUp() ? Task.FOLD : null;
    }

    private void work() {
        for (Task next = take(); next != null; next = take()) {
            Generation generation = view.head().generation;
            try (Job started = start(next)) {
                runInterruptibly(next, started);
            } catch (RuntimeException | Error e) {
                failed(generation, e);
            }
            synchronized (registry) {
                // Readers went on asking for what has just been done.
                requested.remove(Task.COMPACT);
            }
        }
    }

    private @Nullable Task take() {
        synchronized (registry) {
            task = next();
            job = null;
            awake = task != null;
            requested.remove(task);
            registry.notifyAll();
            return task;
        }
    }

    /** Only a build takes more than one processor from the foreground. */
    private Job start(Task next) {
        String name = next.verb + " view '" + view.definition.name() + "'";
        synchronized (registry) {
            Job started = registry.pool.start(name, next == Task.BUILD ? registry.pool.workers() : 1);
            job = started;
            if (task == null) {
                started.cancel();
            }
            return started;
        }
    }

    private void runInterruptibly(Task next, Job started) {
        started.interruptibly(() -> {
            run(next, started);
            return true;
        });
    }

    private void run(Task next, Job started) {
        if (next == Task.BUILD) {
            build(started);
            return;
        }
        Version version;
        synchronized (registry) {
            if (!view.head().generation.isBuilt()) {
                return;
            }
            version = registry.pin();
        }
        try {
            if (next == Task.COMPACT) {
                view.compact(version, started);
            } else {
                view.read(version, started).overlay(started);
            }
        } finally {
            version.release();
        }
    }

    /** The view is given up, since its log would otherwise grow without end. A failed build has done that itself. */
    private void failed(Generation generation, Throwable cause) {
        synchronized (registry) {
            if (task != null && view.head().generation.equals(generation)) {
                view.forget(cause instanceof CancellationException ? null : cause);
            }
            if (task != null && !(cause instanceof CancellationException)) {
                LOG.warn("The view '{}' failed: {}", view.definition.name(), cause.toString());
            }
        }
    }
}
