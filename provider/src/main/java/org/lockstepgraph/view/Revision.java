package org.lockstepgraph.view;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Overlay;

/** A view after one commit. Its readers share its overlay, and with that its merge. */
final class Revision {
    /** The most changes that a lookup will apply. */
    static final int SMALL_BACKLOG = 2_000;

    final Generation generation;
    final ChangeLog.Entry entry;

    private volatile @Nullable Overlay overlay;

    Revision(Generation generation, ChangeLog.Entry entry) {
        this.generation = generation;
        this.entry = entry;
    }

    /** The overlay, if anyone has asked for it yet. */
    @Nullable
    Overlay peek() {
        return overlay;
    }

    long backlog() {
        return generation.log.backlog(entry);
    }

    /** The base must be loaded. */
    Overlay overlay(Job job) {
        Overlay known = overlay;
        return known != null ? known : settle(generation.overlay(entry, job));
    }

    private synchronized Overlay settle(Overlay made) {
        Overlay first = Objects.requireNonNullElse(overlay, made);
        overlay = first;
        return first;
    }
}
