package org.lockstepgraph.service;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.operation.Signature;

/** An operation as a service that starts a traversal. It holds no state, so it is its own factory. */
final class OperationService implements Service<Object, Object>, Service.ServiceFactory<Object, Object> {
    private final Signature signature;
    private final Function<Arguments, Stream<?>> body;

    OperationService(Signature signature, Function<Arguments, Stream<?>> body) {
        this.signature = signature;
        this.body = body;
    }

    @Override
    public String getName() {
        return signature.name();
    }

    @Override
    public Type getType() {
        return Type.Start;
    }

    @Override
    public Set<Type> getSupportedTypes() {
        return Set.of(Type.Start);
    }

    @Override
    public Map<String, String> describeParams() {
        Map<String, String> descriptions = new LinkedHashMap<>();
        signature.parameters().forEach(parameter -> descriptions.put(parameter.name(), parameter.describe()));
        return descriptions;
    }

    @Override
    @SuppressWarnings("rawtypes") // TinkerPop's signature.
    public Service<Object, Object> createService(boolean isStart, Map params) {
        if (!isStart) {
            throw new InvalidCallException(
                    getName() + " takes no input. Start the traversal with it: g.call('" + getName() + "').");
        }
        return this;
    }

    /** Validates here, and not on creation, because only now do the parameters include those given by with(). */
    @Override
    @SuppressWarnings("rawtypes") // TinkerPop's signature.
    public CloseableIterator<Object> execute(ServiceCallContext context, Map params) {
        Map<Object, @Nullable Object> values = new LinkedHashMap<>();
        ((Map<?, ?>) params).forEach((name, value) -> values.put(name, withIds(value)));
        Arguments arguments = signature.bind(values);
        Protection.check(signature, arguments, context.getTraversal());
        Stream<?> results = run(arguments);
        Iterator<?> iterator = results.iterator();
        return new CloseableIterator<>() {
            @Override
            public boolean hasNext() {
                return iterator.hasNext();
            }

            @Override
            public Object next() {
                return iterator.next();
            }

            @Override
            public void close() {
                results.close();
            }
        };
    }

    @Override
    public void close() {}

    /** An interrupt is how a server's timeout arrives, and the server knows it by TinkerPop's exception. */
    private Stream<?> run(Arguments arguments) {
        try {
            return body.apply(arguments);
        } catch (CancellationException e) {
            throw Thread.interrupted() ? new TraversalInterruptedException() : e;
        }
    }

    /** An element stands for its id, as it does in {@code V()}. */
    private static @Nullable Object withIds(@Nullable Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().map(OperationService::withIds).toList();
        }
        return value instanceof Element element ? element.id() : value;
    }
}
