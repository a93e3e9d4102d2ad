package org.lockstepgraph.view;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.operation.Spelling;
import org.lockstepgraph.parallel.InsufficientMemoryException;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.store.Changes;
import org.lockstepgraph.store.Store;
import org.lockstepgraph.store.Version;
import org.lockstepgraph.structure.GraphOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A store's views: it hands them each commit, and holds them to the memory budget. Internal. */
public final class ViewRegistry implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ViewRegistry.class);

    /** An automatic view of fewer elements is scanned about as quickly as a file is opened. */
    private static final long MIN_ELEMENTS_TO_SAVE = 100_000;

    final Store store;
    final WorkerPool pool;

    /** Tests hold a build or a compaction up here, when its work is done and nobody has seen it yet. */
    volatile Runnable beforeFinishing = () -> {};

    private final long budget;
    private final Views views = new Views(this);

    /** Replaced, under the monitor, and never changed. */
    private volatile Map<String, View> byName = Map.of();

    /** The last version heard of, held; it is durable, though perhaps not yet published. */
    private Version latest;

    private boolean closed;

    /** Must be made before the store's first commit. Reads the definitions, and the head of each one's file. */
    public ViewRegistry(Store store, WorkerPool pool, long budget) {
        this.store = store;
        this.pool = pool;
        this.budget = budget;
        synchronized (this) {
            latest = store.listen(this::committed);
            latest.attach(new Frame(latest.number()));
            install(ViewDefinition.named(Views.AUTOMATIC));
            Definitions.read(latest).forEach(definition -> install(definition).resume(latest));
        }
    }

    public Views views() {
        return views;
    }

    /** Stops the work in the background, and saves the views that are worth it. */
    @Override
    public void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
            all().forEach(view -> view.upkeep.stop());
        }
        for (View view : all()) {
            try {
                save(view);
            } catch (RuntimeException | OutOfMemoryError e) {
                LOG.warn("The view '{}' was not saved: {}", view.definition.name(), e.toString());
            } finally {
                view.files.close();
                view.retire();
            }
        }
    }

    /** By name. */
    Collection<View> all() {
        return byName.values();
    }

    @Nullable
    View find(String name) {
        return byName.get(name);
    }

    View get(String name) {
        View view = find(name);
        if (view == null) {
            List<String> names = byName.keySet().stream()
                    .filter(known -> !known.equals(Views.AUTOMATIC))
                    .toList();
            throw new InvalidCallException("There is no view named '" + name + "'. " + Spelling.advice(name, names));
        }
        return view;
    }

    /** Enters a view that is not built, in the place of any with its name. */
    synchronized View install(ViewDefinition definition) {
        if (closed) {
            throw new IllegalStateException("The graph is closed.");
        }
        var view = new View(this, definition, Frame.of(latest));
        replace(definition.name(), view);
        return view;
    }

    synchronized void replace(String name, @Nullable View view) {
        Map<String, View> next = new TreeMap<>(byName);
        View old = view == null ? next.remove(name) : next.put(name, view);
        byName = next;
        if (old != null) {
            old.retire();
        }
        notifyAll();
    }

    /** The version that the views' heads are at, which the caller must release. */
    synchronized Version pin() {
        return latest.retain();
    }

    synchronized long versionNumber() {
        return latest.number();
    }

    /** Refuses if the view cannot grow by this much. The automatic view gives way to a named one. */
    void reserve(View view, long bytes) {
        long free = budget
                - all().stream()
                        .mapToLong(each -> each.head().generation.bytes())
                        .sum();
        if (bytes <= free) {
            return;
        }
        View automatic = get(Views.AUTOMATIC);
        if (!view.isAutomatic() && bytes <= free + automatic.head().generation.bytes()) {
            automatic.forget(null);
            return;
        }
        throw new InsufficientMemoryException(
                String.format(
                        Locale.ROOT,
                        "The view '%s' needs %,d bytes of memory, but only %,d of the %,d that views may take are free."
                                + " Raise %s (by default half of -Xmx), release a view, or define a smaller one."
                                + InsufficientMemoryException.TRY_SPARK,
                        view.definition.name(),
                        bytes,
                        Math.max(0, free),
                        budget,
                        GraphOptions.VIEW_MEMORY),
                bytes,
                Math.max(0, free));
    }

    /** If this throws, {@link #latest} stays behind, and the next commit is taken for one of unknown changes. */
    private synchronized void committed(Version version, @Nullable Changes changes) {
        Changes known = version.number() == latest.number() + 1 ? changes : null;
        Frame frame = Frame.of(latest);
        if (known == null || !known.isEmpty()) {
            frame = new Frame(version.number());
            for (View view : all()) {
                view.committed(frame, version, known);
            }
        }
        version.attach(frame);
        latest.release();
        latest = version.retain();
    }

    private void save(View view) {
        if (store.directory() == null) {
            return;
        }
        Version version;
        Generation generation;
        synchronized (this) {
            version = pin();
            generation = view.head().generation;
        }
        try (Job job = pool.start("Saving view '" + view.definition.name() + "'")) {
            boolean saved = view.files.size(version.stamp()) != null;
            if (generation.isBuilt()
                    && !generation.isStale()
                    && (generation.isLoaded() || !saved)
                    && (!view.isAutomatic() || generation.elements() >= MIN_ELEMENTS_TO_SAVE)) {
                view.files.save(version.stamp(), view.read(version, job).overlay(job), job);
            } else if (!saved) {
                view.files.delete();
            }
        } finally {
            version.release();
        }
    }
}
