package org.lockstepgraph.analytics;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * An {@code int} for each vertex. {@link #get} and {@link #set} are plain accesses; what a parallel loop wrote is
 * visible once it has ended. Workers that may write the same vertex use {@link #compareAndSet}, {@link #min},
 * {@link #max} and {@link #add}, which are atomic.
 */
public final class IntArray {
    private static final VarHandle VALUES = MethodHandles.arrayElementVarHandle(int[].class);

    private int[] values;

    private IntArray(int[] values) {
        this.values = values;
    }

    public static IntArray filled(int size, int value) {
        var array = new IntArray(new int[size]);
        array.fill(value);
        return array;
    }

    public int get(int vertex) {
        return values[vertex];
    }

    public void set(int vertex, int value) {
        values[vertex] = value;
    }

    /** Sets the value if it is the expected one, and returns whether it was. */
    public boolean compareAndSet(int vertex, int expected, int value) {
        return VALUES.compareAndSet(values, vertex, expected, value);
    }

    /** Lowers the value to the offer, and returns whether that changed it. */
    public boolean min(int vertex, int offer) {
        for (int seen = values[vertex]; offer < seen; seen = (int) VALUES.getVolatile(values, vertex)) {
            if (compareAndSet(vertex, seen, offer)) {
                return true;
            }
        }
        return false;
    }

    /** Raises the value to the offer, and returns whether that changed it. */
    public boolean max(int vertex, int offer) {
        for (int seen = values[vertex]; offer > seen; seen = (int) VALUES.getVolatile(values, vertex)) {
            if (compareAndSet(vertex, seen, offer)) {
                return true;
            }
        }
        return false;
    }

    /** Adds to the value, and returns the sum. */
    public int add(int vertex, int amount) {
        return (int) VALUES.getAndAdd(values, vertex, amount) + amount;
    }

    public void fill(int value) {
        Arrays.fill(values, value);
    }

    public IntArray copy() {
        return new IntArray(values.clone());
    }

    /** Exchanges contents with another array, without copying. Call it between loops. */
    public void swap(IntArray other) {
        int[] mine = values;
        values = other.values;
        other.values = mine;
    }

    /** The values themselves, not a copy. */
    public int[] array() {
        return values;
    }
}
