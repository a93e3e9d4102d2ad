package org.lockstepgraph.subgraph;

import static org.lockstepgraph.subgraph.SubgraphParameters.BOTH;
import static org.lockstepgraph.subgraph.SubgraphParameters.EDGE_FILTER;
import static org.lockstepgraph.subgraph.SubgraphParameters.ELEMENTS;
import static org.lockstepgraph.subgraph.SubgraphParameters.FROM;
import static org.lockstepgraph.subgraph.SubgraphParameters.IN;
import static org.lockstepgraph.subgraph.SubgraphParameters.MAX_ELEMENTS;
import static org.lockstepgraph.subgraph.SubgraphParameters.OUT;
import static org.lockstepgraph.subgraph.SubgraphParameters.PROPERTIES;
import static org.lockstepgraph.subgraph.SubgraphParameters.STEPS;
import static org.lockstepgraph.subgraph.SubgraphParameters.VERTEX_FILTER;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.Parameter;

/** A query's arguments, checked as far as they can be without a graph. For one thread. Internal. */
public final class Request {
    final List<?> starts;
    final int steps;
    final LabelChoice forwards;
    final LabelChoice backwards;
    final @Nullable Filter edgeFilter;
    final @Nullable Filter vertexFilter;
    final boolean properties;
    final Subgraph.Part elements;
    final int maxElements;

    /** A request that starts from these vertices or ids, whatever {@code from} is. */
    public Request(Arguments arguments, List<?> starts) {
        List<String> out = labels(arguments, OUT);
        List<String> in = labels(arguments, IN);
        boolean everything = out.isEmpty() && in.isEmpty();
        this.starts = starts;
        this.steps = arguments.get(STEPS);
        this.forwards = LabelChoice.of(everything ? List.of(LabelChoice.ANY) : out);
        this.backwards = LabelChoice.of(everything ? List.of(LabelChoice.ANY) : in);
        this.edgeFilter = filter(arguments, EDGE_FILTER);
        this.vertexFilter = filter(arguments, VERTEX_FILTER);
        this.properties = arguments.get(PROPERTIES);
        this.elements = arguments.get(ELEMENTS);
        this.maxElements = arguments.get(MAX_ELEMENTS);
    }

    public static Request of(Arguments arguments) {
        return new Request(arguments, arguments.get(FROM));
    }

    boolean keepsEdges() {
        return elements != Subgraph.Part.VERTICES;
    }

    /** The labels of the edges that it may read; none means all. */
    Set<String> edgeLabels() {
        return forwards.all() || backwards.all() || looksAround()
                ? Set.of()
                : Stream.concat(forwards.named().stream(), backwards.named().stream())
                        .collect(Collectors.toSet());
    }

    boolean looksAround() {
        return Stream.of(edgeFilter, vertexFilter).filter(Objects::nonNull).anyMatch(Filter::looksAround);
    }

    private static List<String> labels(Arguments arguments, Parameter<List<String>> direction) {
        List<String> labels = new ArrayList<>();
        arguments.find(direction).ifPresent(labels::addAll);
        arguments.find(BOTH).ifPresent(labels::addAll);
        return labels;
    }

    private static @Nullable Filter filter(Arguments arguments, Parameter<Object> parameter) {
        return arguments
                .find(parameter)
                .map(value -> new Filter(parameter.name(), value))
                .orElse(null);
    }
}
