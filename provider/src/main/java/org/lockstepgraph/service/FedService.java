package org.lockstepgraph.service;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.Signature;

/** An operation that can also follow other steps, and then runs once on all that they yield. */
final class FedService implements Service<Object, Object>, Service.ServiceFactory<Object, Object> {
    private final OperationService atStart;
    private final Signature signature;
    private final BiFunction<Arguments, List<Object>, Stream<?>> body;

    FedService(
            Signature signature,
            Function<Arguments, Stream<?>> atStart,
            BiFunction<Arguments, List<Object>, Stream<?>> body) {
        this.atStart = new OperationService(signature, atStart);
        this.signature = signature;
        this.body = body;
    }

    @Override
    public String getName() {
        return signature.name();
    }

    @Override
    public Type getType() {
        return Type.Barrier;
    }

    @Override
    public Set<Type> getSupportedTypes() {
        return EnumSet.of(Type.Start, Type.Barrier);
    }

    @Override
    public Map<String, String> describeParams() {
        return atStart.describeParams();
    }

    @Override
    @SuppressWarnings("rawtypes") // TinkerPop's signature.
    public Service<Object, Object> createService(boolean isStart, Map params) {
        return isStart ? atStart : this;
    }

    @Override
    @SuppressWarnings("rawtypes") // TinkerPop's signature.
    public CloseableIterator<Object> execute(ServiceCallContext context, TraverserSet<Object> in, Map params) {
        List<Object> input = new ArrayList<>();
        in.forEach(traverser -> input.add(traverser.get()));
        return new OperationService(signature, arguments -> body.apply(arguments, input)).execute(context, params);
    }

    @Override
    public void close() {}
}
