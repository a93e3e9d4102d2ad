package org.lockstepgraph.analytics;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/** A list of {@code int}s, of a fixed capacity, to which workers append at once. Read it after their loop has ended. */
public final class AppendBuffer {
    private final int[] values;
    private final AtomicLong claimed = new AtomicLong();

    public AppendBuffer(int capacity) {
        values = new int[capacity];
    }

    public void add(int value) {
        values[claim(1)] = value;
    }

    /** Appends the first {@code count} values together, at the cost of one {@link #add} in contention. */
    public void addAll(int[] batch, int count) {
        System.arraycopy(batch, 0, values, claim(count), count);
    }

    public int size() {
        return (int) Math.min(claimed.get(), values.length);
    }

    /** The values, in an order that depends on how the workers ran. */
    public int[] toArray() {
        return Arrays.copyOf(values, size());
    }

    public void clear() {
        claimed.set(0);
    }

    private int claim(int count) {
        long first = claimed.getAndAdd(count);
        if (first + count > values.length) {
            throw new IllegalStateException("The buffer is full: it was made for " + values.length + " values.");
        }
        return (int) first;
    }
}
