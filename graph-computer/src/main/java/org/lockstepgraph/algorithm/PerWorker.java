package org.lockstepgraph.algorithm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;

/** Scratch space for each worker of a job, made when that worker first asks for it. */
final class PerWorker<T> {
    private final List<@Nullable T> made;
    private final Supplier<T> maker;

    PerWorker(Job job, Supplier<T> maker) {
        this.maker = maker;
        made = new ArrayList<>(Collections.nCopies(job.workers(), null));
    }

    T get(int worker) {
        T own = made.get(worker);
        if (own == null) {
            own = maker.get();
            made.set(worker, own);
        }
        return own;
    }
}
