package org.lockstepgraph.service;

import static org.lockstepgraph.subgraph.SubgraphParameters.EXPLAIN;
import static org.lockstepgraph.subgraph.SubgraphParameters.FROM;
import static org.lockstepgraph.subgraph.SubgraphParameters.SIGNATURE;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.subgraph.Extractor;
import org.lockstepgraph.subgraph.Request;
import org.lockstepgraph.subgraph.Subgraph;

/** {@code lockstep.subgraph}. Internal. */
public final class SubgraphService {
    private final Extractor extractor;

    private SubgraphService(Extractor extractor) {
        this.extractor = extractor;
    }

    public static void register(Services services, ComputerHost host) {
        var service = new SubgraphService(extractor(host));
        services.register(SIGNATURE, arguments -> service.run(Request.of(arguments), arguments), service::fed);
    }

    /** An extractor whose results offer services in their turn. */
    public static Extractor extractor(ComputerHost host) {
        return new Extractor(host, AlgorithmServices::offeredBy);
    }

    private Stream<?> fed(Arguments arguments, List<Object> input) {
        if (arguments.isGiven(FROM)) {
            throw new InvalidCallException(
                    "lockstep.subgraph starts from the vertices that it is fed, so leave out 'from'.");
        }
        List<?> starts = input.stream()
                .flatMap(item -> item instanceof Collection<?> folded ? folded.stream() : Stream.of(item))
                .toList();
        return run(new Request(arguments, starts), arguments);
    }

    private Stream<?> run(Request request, Arguments arguments) {
        Subgraph subgraph = extractor.run(request);
        return (arguments.get(EXPLAIN) ? subgraph.plan().toMaps() : subgraph.toMaps()).stream();
    }
}
