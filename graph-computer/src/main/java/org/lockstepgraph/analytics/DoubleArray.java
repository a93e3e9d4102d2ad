package org.lockstepgraph.analytics;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * A {@code double} for each vertex. {@link #get} and {@link #set} are plain accesses; what a parallel loop wrote is
 * visible once it has ended. Workers that may write the same vertex use {@link #compareAndSet}, {@link #min},
 * {@link #max} and {@link #add}, which are atomic. Additions that race are rounded in the order in which they
 * land; where the last bits must not vary, let each vertex gather its own sum.
 */
public final class DoubleArray {
    private static final VarHandle VALUES = MethodHandles.arrayElementVarHandle(double[].class);

    private double[] values;

    private DoubleArray(double[] values) {
        this.values = values;
    }

    public static DoubleArray filled(int size, double value) {
        var array = new DoubleArray(new double[size]);
        array.fill(value);
        return array;
    }

    public double get(int vertex) {
        return values[vertex];
    }

    public void set(int vertex, double value) {
        values[vertex] = value;
    }

    /** Sets the value if it is the expected one, and returns whether it was. Values are compared by their bits. */
    public boolean compareAndSet(int vertex, double expected, double value) {
        return VALUES.compareAndSet(values, vertex, expected, value);
    }

    /** Lowers the value to the offer, and returns whether that changed it. */
    public boolean min(int vertex, double offer) {
        for (double seen = values[vertex]; offer < seen; seen = (double) VALUES.getVolatile(values, vertex)) {
            if (compareAndSet(vertex, seen, offer)) {
                return true;
            }
        }
        return false;
    }

    /** Raises the value to the offer, and returns whether that changed it. */
    public boolean max(int vertex, double offer) {
        for (double seen = values[vertex]; offer > seen; seen = (double) VALUES.getVolatile(values, vertex)) {
            if (compareAndSet(vertex, seen, offer)) {
                return true;
            }
        }
        return false;
    }

    /** Adds to the value, and returns the sum. */
    public double add(int vertex, double amount) {
        return (double) VALUES.getAndAdd(values, vertex, amount) + amount;
    }

    public void fill(double value) {
        Arrays.fill(values, value);
    }

    public DoubleArray copy() {
        return new DoubleArray(values.clone());
    }

    /** Exchanges contents with another array, without copying. Call it between loops. */
    public void swap(DoubleArray other) {
        double[] mine = values;
        values = other.values;
        other.values = mine;
    }

    /** The values themselves, not a copy. */
    public double[] array() {
        return values;
    }
}
