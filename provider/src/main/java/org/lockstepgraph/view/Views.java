package org.lockstepgraph.view;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.parallel.Job;

/**
 * A graph's analytical views, from {@code graph.views()}.
 *
 * <pre>{@code
 * graph.views().create(ViewDefinition.named("social").withVertexLabels("person").withEdgeLabels("knows"));
 * g.with(Views.OPTION, "social").withComputer().V().pageRank()
 * }</pre>
 *
 * A view is built from the last commit. Nothing here is part of a transaction, so a rollback undoes none of it. A wrong
 * name is an {@link IllegalArgumentException}, and a view that does not fit in memory an {@link IllegalStateException}.
 */
public final class Views {
    /** The option that names a job's view, in {@code g.with} or {@code GraphComputer.configure}. */
    public static final String OPTION = "lockstep.view";

    /** The name of the view of everything, which jobs and traversals use unless they name another. */
    public static final String AUTOMATIC = "automatic";

    /** Changes what a method does. Each method says which it heeds. */
    public enum Option {
        /** Return at once, and build in the background. */
        ASYNC,
        /** Leave a view of that name as it is, whatever its definition. */
        IF_NOT_EXISTS,
        /** Do nothing if there is no such view. */
        IF_EXISTS
    }

    final ViewRegistry registry;

    Views(ViewRegistry registry) {
        this.registry = registry;
    }

    /** Defines and builds a view. If the build fails there is no view, unless it was in the background. */
    public ViewInfo create(ViewDefinition definition, Option... options) {
        String name = checkNamed(definition.name());
        View view;
        synchronized (this) {
            View existing = registry.find(name);
            if (existing == null) {
                view = define(definition);
            } else if (List.of(options).contains(Option.IF_NOT_EXISTS)) {
                return existing.info();
            } else {
                throw new InvalidCallException("There is already a view named '" + name + "'. Alter it or drop it.");
            }
        }
        return build(view, options, () -> drop(name));
    }

    /**
     * Changes a definition, but not its name. The view is built again if what it holds has changed, or if it is stale
     * and is now to follow commits. If that fails the old definition is back, unless the build was in the background.
     */
    public ViewInfo alter(String name, UnaryOperator<ViewDefinition> change, Option... options) {
        ViewDefinition before;
        View view;
        synchronized (this) {
            View old = registry.get(checkNamed(name));
            before = old.definition;
            ViewDefinition after = change.apply(before);
            if (!after.name().equals(name)) {
                throw new InvalidCallException("A view cannot be renamed. Create another, and drop '" + name + "'.");
            }
            Definitions.write(registry.store, name, after);
            if (adjust(old, after)) {
                return old.info();
            }
            view = registry.install(after);
            old.files.close();
        }
        return build(view, options, () -> define(before));
    }

    /** Builds a view again from the store, whatever it holds and whatever is saved. */
    public ViewInfo rebuild(String name, Option... options) {
        View view;
        synchronized (this) {
            View old = registry.get(name);
            old.files.delete();
            old.files.close();
            view = registry.install(old.definition);
        }
        return build(view, options, () -> {});
    }

    /**
     * Waits until a view has nothing more to do in the background, and builds it if it is {@code NOT_BUILT}. It is then
     * {@code READY}, {@code FAILED}, or, if it does not follow commits, perhaps {@code STALE}.
     *
     * @throws IllegalStateException if the time passes first; the work goes on
     */
    public ViewInfo await(String name, Duration timeout) {
        long start = System.nanoTime();
        synchronized (registry) {
            if (registry.get(name).info().status() == ViewInfo.Status.NOT_BUILT) {
                registry.get(name).upkeep.request(Upkeep.Task.BUILD);
            }
            for (View view = registry.get(name);
                    view.upkeep.isAwake() || view.head().generation.builders > 0;
                    view = registry.get(name)) {
                long left = TimeUnit.NANOSECONDS.convert(timeout) - (System.nanoTime() - start);
                if (left > 0) {
                    Locks.await(registry, left);
                } else if (view.info().status() == ViewInfo.Status.READY) {
                    break;
                } else {
                    throw new IllegalStateException("Timed out after " + timeout.toMillis() + " ms: the view '" + name
                            + "' is still " + view.info().status() + ". Wait again, or for longer.");
                }
            }
            return registry.get(name).info();
        }
    }

    /** Frees a view's memory, and keeps its definition and its files. The next job that names it brings it back. */
    public ViewInfo release(String name) {
        synchronized (registry) {
            View view = registry.get(name);
            view.upkeep.cancel();
            view.forget(null);
            return view.info();
        }
    }

    /** Removes a view and its files, and returns its definition. Jobs that are running on it finish. */
    public synchronized Optional<ViewDefinition> drop(String name, Option... options) {
        if (registry.find(checkNamed(name)) == null && List.of(options).contains(Option.IF_EXISTS)) {
            return Optional.empty();
        }
        View view = registry.get(name);
        Definitions.write(registry.store, name, null);
        registry.replace(name, null);
        view.files.delete();
        view.files.close();
        return Optional.of(view.definition);
    }

    /** One view, which may be the {@link #AUTOMATIC} one. */
    public ViewInfo get(String name) {
        return registry.get(name).info();
    }

    /** The named views, by name. */
    public List<ViewInfo> list() {
        return registry.all().stream()
                .filter(view -> !view.isAutomatic())
                .map(View::info)
                .toList();
    }

    private View define(ViewDefinition definition) {
        Definitions.write(registry.store, definition.name(), definition);
        return registry.install(definition);
    }

    /** Gives a view another definition, unless that takes a build. */
    private boolean adjust(View view, ViewDefinition definition) {
        synchronized (registry) {
            if (!view.selection.equals(definition.selection())
                    || (view.head().generation.isStale() && definition.updateMode() != UpdateMode.OFF)) {
                return false;
            }
            view.definition = definition;
            view.upkeep.wake();
            return true;
        }
    }

    private ViewInfo build(View view, Option[] options, Runnable undo) {
        String name = view.definition.name();
        if (List.of(options).contains(Option.ASYNC)) {
            view.upkeep.request(Upkeep.Task.BUILD);
            return view.info();
        }
        try (Job job = registry.pool.start("Building view '" + name + "'")) {
            return job.interruptibly(() -> {
                view.upkeep.build(job);
                return view.info();
            });
        } catch (RuntimeException | Error e) {
            synchronized (this) {
                try {
                    if (view.equals(registry.find(name))) {
                        undo.run();
                    }
                } catch (RuntimeException alsoFailed) {
                    e.addSuppressed(alsoFailed);
                }
            }
            throw e;
        }
    }

    private static String checkNamed(String name) {
        if (name.equals(AUTOMATIC)) {
            throw new InvalidCallException(
                    "The view '" + AUTOMATIC + "' is built in: it cannot be created, altered or dropped.");
        }
        return name;
    }
}
