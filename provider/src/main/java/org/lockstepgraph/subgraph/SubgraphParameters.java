package org.lockstepgraph.subgraph;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.snapshot.Csr;

/** The one definition of a subgraph query's parameters, for Java, {@code call()} and the command line. Internal. */
public final class SubgraphParameters {
    private static final ValueType<List<String>> LABELS = ValueType.TEXT.list();
    private static final ValueType<Object> FILTER = ValueType.ID.where(
            value -> value instanceof String || value instanceof Traversal, "Gremlin such as has('age', gt(30))");

    public static final Parameter<List<Object>> FROM =
            Parameter.optional("from", ValueType.ID.list(), "The start vertices.");
    static final Parameter<Integer> STEPS =
            Parameter.withDefault("steps", ValueType.intFrom(0, Integer.MAX_VALUE), 1, "How many hops to take.");
    public static final Parameter<List<String>> OUT =
            Parameter.optional("out", LABELS, "Edge labels to follow forwards, or * for all.");
    public static final Parameter<List<String>> IN =
            Parameter.optional("in", LABELS, "Edge labels to follow backwards, or * for all.");
    public static final Parameter<List<String>> BOTH =
            Parameter.optional("both", LABELS, "Edge labels to follow both ways; all, if no list names any.");
    static final Parameter<Object> EDGE_FILTER =
            Parameter.optional("edgeFilter", FILTER, "What an edge must pass to be followed.");
    static final Parameter<Object> VERTEX_FILTER =
            Parameter.optional("vertexFilter", FILTER, "What a vertex must pass to be reached.");
    static final Parameter<Boolean> PROPERTIES =
            Parameter.withDefault("properties", ValueType.BOOLEAN, true, "Whether elements keep their properties.");
    static final Parameter<Subgraph.Part> ELEMENTS = Parameter.withDefault(
            "elements", ValueType.oneOf(Subgraph.Part.class), Subgraph.Part.BOTH, "What the rows hold.");
    static final Parameter<Integer> MAX_ELEMENTS = Parameter.withDefault(
            "maxElements",
            ValueType.intFrom(1, Csr.MAX_SIZE),
            1_000_000,
            "More vertices and edges than this, together, are an error.");
    public static final Parameter<Boolean> EXPLAIN = Parameter.withDefault(
            "explain", ValueType.BOOLEAN, false, "Whether to give the operators that ran in place of the rows.");

    public static final Signature SIGNATURE = Signature.of(
            "subgraph",
            "Extracts the neighbourhood of some vertices, a row for each step.",
            FROM,
            STEPS,
            OUT,
            IN,
            BOTH,
            EDGE_FILTER,
            VERTEX_FILTER,
            PROPERTIES,
            ELEMENTS,
            MAX_ELEMENTS,
            EXPLAIN);

    private SubgraphParameters() {}
}
