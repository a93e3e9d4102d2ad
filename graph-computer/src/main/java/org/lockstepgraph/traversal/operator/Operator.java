package org.lockstepgraph.traversal.operator;

import java.util.function.UnaryOperator;

/** One stage of a plan. An operator is immutable; what it has seen belongs to one run of it. */
public interface Operator {
    /** Begins a run. A loop applies the result once for each round, so that state such as dedup's carries over. */
    UnaryOperator<Batches> open(Run run);

    /** Whether it reads all of its input before it gives anything. */
    default boolean isBarrier() {
        return false;
    }
}
