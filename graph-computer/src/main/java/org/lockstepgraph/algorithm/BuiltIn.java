package org.lockstepgraph.algorithm;

import java.util.List;
import java.util.Map;
import java.util.function.ToLongBiFunction;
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
    private final ToLongBiFunction<Size, Arguments> bytesOfCall;
    private final Body body;

    BuiltIn(Signature signature, ToLongFunction<Size> bytes, Body body) {
        this.signature = signature;
        this.bytes = bytes;
        this.bytesOfCall = (size, arguments) -> bytes.applyAsLong(size);
        this.body = body;
    }

    /** For a procedure whose memory depends on its arguments, of which none is required. */
    BuiltIn(Signature signature, ToLongBiFunction<Size, Arguments> bytesOfCall, Body body) {
        this.signature = signature;
        this.bytes = size -> bytesOfCall.applyAsLong(size, signature.bind(Map.of()));
        this.bytesOfCall = bytesOfCall;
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
                Triangles.COUNT,
                StrongComponents.PROCEDURE,
                CoreNumbers.PROCEDURE,
                TrussNumbers.PROCEDURE,
                SpanningForest.PROCEDURE,
                Neighbourhood.PROCEDURE,
                Betweenness.PROCEDURE,
                Closeness.PROCEDURE,
                Hits.PROCEDURE,
                Louvain.PROCEDURE,
                Leiden.PROCEDURE,
                SimilarityCall.PROCEDURE);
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
    public long estimate(Size size, Arguments arguments) {
        return bytesOfCall.applyAsLong(size, arguments);
    }

    @Override
    public Result run(ArrayGraph graph, Arguments arguments, Job job) {
        return body.run(graph, arguments, job);
    }
}
