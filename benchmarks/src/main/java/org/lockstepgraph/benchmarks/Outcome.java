package org.lockstepgraph.benchmarks;

import org.jspecify.annotations.Nullable;
import org.lockstepgraph.benchmarks.measure.Measurement;

/** What came of one side of a row: a measurement, or why there is none. */
record Outcome(@Nullable Measurement measurement, @Nullable String failure, String jvm) {
    static Outcome failed(String failure) {
        return new Outcome(null, failure, "");
    }
}
