package org.lockstepgraph.analytics;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * A {@code long} for each vertex. {@link #get} and {@link #set} are plain accesses; what a parallel loop wrote is
 * visible once it has ended. Workers that may write the same vertex use {@link #compareAndSet}, {@link #min},
 * {@link #max} and {@link #add}, which are atomic.
 */
public final class LongArray {
    private static final VarHandle VALUES = MethodHandles.arrayElementVarHandle(long[].class);

    private long[] values;

    private LongArray(long[] values) {
        this.values = values;
    }

    public static LongArray filled(int size, long value) {
        var array = new LongArray(new long[size]);
        array.fill(value);
        return array;
    }

    public long get(int vertex) {
        return values[vertex];
    }

    public void set(int vertex, long value) {
        values[vertex] = value;
    }

    /** Sets the value if it is the expected one, and returns whether it was. */
    public boolean compareAndSet(int vertex, long expected, long value) {
        return VALUES.compareAndSet(values, vertex, expected, value);
    }

    /** Lowers the value to the offer, and returns whether that changed it. */
    public boolean min(int vertex, long offer) {
        for (long seen = values[vertex]; offer < seen; seen = (long) VALUES.getVolatile(values, vertex)) {
            if (compareAndSet(vertex, seen, offer)) {
                return true;
            }
        }
        return false;
    }

    /** Raises the value to the offer, and returns whether that changed it. */
    public boolean max(int vertex, long offer) {
        for (long seen = values[vertex]; offer > seen; seen = (long) VALUES.getVolatile(values, vertex)) {
            if (compareAndSet(vertex, seen, offer)) {
                return true;
            }
        }
        return false;
    }

    /** Adds to the value, and returns the sum. */
    public long add(int vertex, long amount) {
        return (long) VALUES.getAndAdd(values, vertex, amount) + amount;
    }

    public void fill(long value) {
        Arrays.fill(values, value);
    }

    public LongArray copy() {
        return new LongArray(values.clone());
    }

    /** Exchanges contents with another array, without copying. Call it between loops. */
    public void swap(LongArray other) {
        long[] mine = values;
        values = other.values;
        other.values = mine;
    }

    /** The values themselves, not a copy. */
    public long[] array() {
        return values;
    }
}
