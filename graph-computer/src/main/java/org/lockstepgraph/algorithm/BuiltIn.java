package org.lockstepgraph.algorithm;

import java.util.List;
import java.util.function.ToLongFunction;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.parallel.Job;

/** One of the procedures that come with Lockstep. Internal. */
public final class BuiltIn implements Procedure {
    @FunctionalInterface
    interface Body {
        Result run(ArrayGraph graph, Arguments arguments, Job job);
    }

    private final Signature signature;
    private final ToLongFunction<Size> bytes;
    private final Body body;

    BuiltIn(Signature signature, ToLongFunction<Size> bytes, Body body) {
        this.signature = signature;
        this.bytes = bytes;
        this.body = body;
    }

    /** In the order of the manual. */
    public static List<Procedure> all() {
        return List.of(
                PageRank.PROCEDURE,
                WeakComponents.PROCEDURE,
                BreadthFirst.PROCEDURE,
                ShortestDistances.PROCEDURE,
                ShortestPath.PROCEDURE,
                LabelPropagation.PROCEDURE,
                Triangles.CLUSTERING,
                Triangles.COUNT);
    }

    @Override
    public Signature signature() {
        return signature;
    }

    @Override
    public long estimate(Size size) {
        return bytes.applyAsLong(size);
    }

    @Override
    public Result run(ArrayGraph graph, Arguments arguments, Job job) {
        return body.run(graph, arguments, job);
    }
}
