package org.lockstepgraph.subgraph;

import static org.lockstepgraph.subgraph.SubgraphParameters.BOTH;
import static org.lockstepgraph.subgraph.SubgraphParameters.EDGE_FILTER;
import static org.lockstepgraph.subgraph.SubgraphParameters.ELEMENTS;
import static org.lockstepgraph.subgraph.SubgraphParameters.FROM;
import static org.lockstepgraph.subgraph.SubgraphParameters.IN;
import static org.lockstepgraph.subgraph.SubgraphParameters.MAX_ELEMENTS;
import static org.lockstepgraph.subgraph.SubgraphParameters.OUT;
import static org.lockstepgraph.subgraph.SubgraphParameters.PROPERTIES;
import static org.lockstepgraph.subgraph.SubgraphParameters.SIGNATURE;
import static org.lockstepgraph.subgraph.SubgraphParameters.STEPS;
import static org.lockstepgraph.subgraph.SubgraphParameters.VERTEX_FILTER;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.lockstepgraph.operation.Parameter;

/**
 * Which neighbourhood to extract. Immutable: each method returns another query, and a query may be run many times.
 *
 * <pre>{@code
 * Subgraph friends = graph.subgraph(1).steps(2).out("knows").vertexFilter(has("age", gt(30))).run();
 * }</pre>
 *
 * Unless {@link #out}, {@link #in} or {@link #both} is called, every label is followed both ways.
 */
public final class SubgraphQuery {
    private final Extractor extractor;
    private final Map<String, Object> values;

    /** Internal. */
    public SubgraphQuery(Extractor extractor, Object[] starts) {
        this(extractor, Map.of(FROM.name(), Arrays.asList(starts.clone())));
    }

    private SubgraphQuery(Extractor extractor, Map<String, Object> values) {
        this.extractor = extractor;
        this.values = values;
    }

    /** How many hops to take, from 0; by default 1. */
    public SubgraphQuery steps(int steps) {
        return with(STEPS, steps);
    }

    /** Follows edges with these labels forwards. As in Gremlin, giving none means all. */
    public SubgraphQuery out(String... labels) {
        return follow(OUT, labels);
    }

    /** Follows edges with these labels backwards. As in Gremlin, giving none means all. */
    public SubgraphQuery in(String... labels) {
        return follow(IN, labels);
    }

    /** Follows edges with these labels both ways. As in Gremlin, giving none means all. */
    public SubgraphQuery both(String... labels) {
        return follow(BOTH, labels);
    }

    /** Follows only the edges for which an anonymous traversal has a result. */
    public SubgraphQuery edgeFilter(Traversal<?, ?> filter) {
        return with(EDGE_FILTER, filter);
    }

    /** Reaches only the vertices for which an anonymous traversal has a result. Start vertices are exempt. */
    public SubgraphQuery vertexFilter(Traversal<?, ?> filter) {
        return with(VERTEX_FILTER, filter);
    }

    /** Whether the result's elements keep their properties, as they do by default. Filters see them either way. */
    public SubgraphQuery properties(boolean properties) {
        return with(PROPERTIES, properties);
    }

    /** Whether the rows hold vertices, edges or, by default, both. */
    public SubgraphQuery elements(Subgraph.Part elements) {
        return with(ELEMENTS, elements);
    }

    /** The most vertices and edges, together, that the result may have; by default a million. */
    public SubgraphQuery maxElements(int maxElements) {
        return with(MAX_ELEMENTS, maxElements);
    }

    /** The plan that {@link #run} would follow now. Nothing is expanded. */
    public Plan explain() {
        return extractor.explain(Request.of(SIGNATURE.bind(values)));
    }

    /**
     * Extracts the subgraph that the calling thread's transaction sees, its uncommitted writes included.
     *
     * @throws IllegalArgumentException for a bad value, a label that no edge has, or an id that no vertex has
     * @throws IllegalStateException if the result would be larger than {@link #maxElements}
     */
    public Subgraph run() {
        return extractor.run(Request.of(SIGNATURE.bind(values)));
    }

    private SubgraphQuery follow(Parameter<?> direction, String[] labels) {
        return with(direction, labels.length == 0 ? LabelChoice.ANY : Arrays.asList(labels.clone()));
    }

    private SubgraphQuery with(Parameter<?> parameter, Object value) {
        Map<String, Object> changed = new HashMap<>(values);
        changed.put(parameter.name(), value);
        return new SubgraphQuery(extractor, changed);
    }
}
