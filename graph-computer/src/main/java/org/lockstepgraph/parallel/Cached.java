package org.lockstepgraph.parallel;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is built when first needed, by one thread while the others wait. The wait can be interrupted, and a
 * build that fails or is cancelled leaves the next caller to try again. Internal.
 */
public final class Cached<T> {
    private static final Set<Cached<?>> RELEASABLE =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final ReentrantLock building = new ReentrantLock();
    private final boolean releasable;
    private volatile @Nullable T kept;
    private volatile @Nullable SoftReference<T> soft;

    private Cached(boolean releasable) {
        this.releasable = releasable;
    }

    /** Keeps its value for good. */
    public static <T> Cached<T> kept() {
        return new Cached<>(false);
    }

    /** Gives its value up when memory is short, and builds it again at the next need. */
    public static <T> Cached<T> releasable() {
        var cached = new Cached<T>(true);
        RELEASABLE.add(cached);
        return cached;
    }

    static void releaseAll() {
        synchronized (RELEASABLE) {
            RELEASABLE.forEach(cached -> cached.soft = null);
        }
    }

    /** The value if it is there; never builds. */
    public @Nullable T peek() {
        SoftReference<T> reference = soft;
        return reference == null ? kept : reference.get();
    }

    public T get(Supplier<? extends T> builder) {
        T value = peek();
        return value != null ? value : build(builder);
    }

    private T build(Supplier<? extends T> builder) {
        try {
            building.lockInterruptibly();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while waiting for data to load.");
        }
        try {
            T value = peek();
            if (value == null) {
                value = builder.get();
                if (releasable) {
                    soft = new SoftReference<>(value);
                } else {
                    kept = value;
                }
            }
            return value;
        } finally {
            building.unlock();
        }
    }
}
