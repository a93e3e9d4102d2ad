package org.lockstepgraph.procedure;

import java.util.List;
import java.util.stream.Stream;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

/** A procedure together with the parameters that every algorithm has. Internal. */
public final class Algorithm {
    /** What a call returns. */
    enum Mode {
        STREAM,
        STATS,
        ESTIMATE
    }

    static final Parameter<String> VIEW =
            Parameter.optional("view", ValueType.TEXT, "A named view to run on, in place of what the caller sees.");
    static final Parameter<List<String>> VERTEX_LABELS =
            Parameter.optional("vertexLabels", ValueType.TEXT.list(), "Only the vertices with these labels.");
    static final Parameter<List<String>> EDGE_LABELS =
            Parameter.optional("edgeLabels", ValueType.TEXT.list(), "Only the edges with these labels.");
    static final Parameter<Integer> WORKERS = Parameter.optional(
            "workers", ValueType.intFrom(1, WorkerPool.MAX_WORKERS), "Threads, in place of the graph's number.");
    static final Parameter<Integer> TOP = Parameter.optional(
            "top",
            ValueType.intFrom(0, Integer.MAX_VALUE),
            "Only so many rows: the highest scores, the nearest vertices or the largest groups.");
    public static final Parameter<String> WRITE = Parameter.optional(
            "write",
            ValueType.TEXT.where(key -> !key.isEmpty() && !key.startsWith("~"), "a property key"),
            "Store every value under this key, in the caller's transaction.");
    static final Parameter<Mode> MODE = Parameter.optional(
            "mode",
            ValueType.oneOf(Mode.class),
            "Return rows, a summary, or the memory needed. Rows, unless there is a write and no top.");

    public static final List<Parameter<?>> COMMON =
            List.of(VIEW, VERTEX_LABELS, EDGE_LABELS, WORKERS, TOP, WRITE, MODE);

    private final Procedure procedure;
    private final Signature own;
    private final Signature signature;

    Algorithm(Procedure procedure) {
        this.procedure = procedure;
        own = procedure.signature();
        signature = new Signature(
                own.name(),
                own.help(),
                Stream.concat(own.parameters().stream(), COMMON.stream()).toList());
    }

    /** The procedure's own parameters, and then the common ones. */
    public Signature signature() {
        return signature;
    }

    public List<Parameter<?>> ownParameters() {
        return own.parameters();
    }

    /** Runs on the calling thread, as a job, on what that thread's transaction sees. */
    public Outcome run(ComputerHost host, Arguments arguments) {
        int workers = arguments.find(WORKERS).orElse(host.pool().workers());
        try (Job job = host.pool().start(own.name(), workers)) {
            return new Call(procedure, own, host, arguments, job).run();
        }
    }
}
