package org.lockstepgraph.benchmarks.rows;

import java.lang.reflect.InvocationTargetException;
import java.util.function.Function;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Measurement;

/** One side of a row. Rows that hold the same object share one measurement of it. */
public record Work(Engine engine, Function<Bench, Measurement> body) {
    static Work lockstep(Function<Bench, Measurement> body) {
        return new Work(Engine.LOCKSTEP, body);
    }

    /** A public static method of {@code ArcadeDbWork}. It goes by name because Java 17 cannot compile that class. */
    static Work arcadeDb(String method) {
        return new Work(Engine.ARCADEDB, bench -> {
            try {
                return (Measurement) Class.forName("org.lockstepgraph.benchmarks.arcadedb.ArcadeDbWork")
                        .getMethod(method, Bench.class)
                        .invoke(null, bench);
            } catch (InvocationTargetException e) {
                throw new IllegalStateException(e.getCause());
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("ArcadeDbWork." + method + " is not there", e);
            }
        });
    }
}
