package org.lockstepgraph.service;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.operation.Signature;

/** An operation as a service. It starts a traversal, and perhaps can also run once on all that other steps yield. */
final class OperationService implements Service.ServiceFactory<Object, Object> {
    private final Signature signature;
    private final Function<Arguments, Stream<?>> atStart;
    private final @Nullable BiFunction<Arguments, List<Object>, Stream<?>> fed;

    OperationService(
            Signature signature,
            Function<Arguments, Stream<?>> atStart,
            @Nullable BiFunction<Arguments, List<Object>, Stream<?>> fed) {
        this.signature = signature;
        this.atStart = atStart;
        this.fed = fed;
    }

    @Override
    public String getName() {
        return signature.name();
    }

    @Override
    public Set<Service.Type> getSupportedTypes() {
        return fed == null ? EnumSet.of(Service.Type.Start) : EnumSet.of(Service.Type.Start, Service.Type.Barrier);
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
        if (isStart) {
            return new Call(Service.Type.Start, (arguments, input) -> atStart.apply(arguments));
        } else if (fed == null) {
            throw new InvalidCallException(
                    getName() + " takes no input. Start the traversal with it: g.call('" + getName() + "').");
        }
        return new Call(Service.Type.Barrier, fed);
    }

    /** Turns the failures that TinkerPop would misread into ones that it reads rightly. */
    private <R> R translating(Supplier<R> work) {
        try {
            return work.get();
        } catch (CancellationException e) {
            // An interrupt is how a server's timeout arrives, and the server knows it by TinkerPop's exception.
            throw Thread.interrupted() ? new TraversalInterruptedException() : e;
        } catch (NoSuchElementException e) {
            // A traversal would take this for the end of its results.
            throw new IllegalStateException(getName() + " failed: " + e, e);
        }
    }

    /** An element stands for its id, as it does in {@code V()}. */
    private static @Nullable Object withIds(@Nullable Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().map(OperationService::withIds).toList();
        }
        return value instanceof Element element ? element.id() : value;
    }

    /** The operation at one place in a traversal. */
    private final class Call implements Service<Object, Object> {
        private final Type type;
        private final BiFunction<Arguments, List<Object>, Stream<?>> body;

        Call(Type type, BiFunction<Arguments, List<Object>, Stream<?>> body) {
            this.type = type;
            this.body = body;
        }

        @Override
        public Type getType() {
            return type;
        }

        @Override
        @SuppressWarnings("rawtypes") // TinkerPop's signature.
        public CloseableIterator<Object> execute(ServiceCallContext context, Map params) {
            return run(context, List.of(), params);
        }

        @Override
        @SuppressWarnings("rawtypes") // TinkerPop's signature.
        public CloseableIterator<Object> execute(ServiceCallContext context, TraverserSet<Object> in, Map params) {
            List<Object> input = new ArrayList<>();
            in.forEach(traverser -> input.add(traverser.get()));
            return run(context, input, params);
        }

        /** Validates here, and not on creation, because only now do the parameters include those given by with(). */
        private CloseableIterator<Object> run(ServiceCallContext context, List<Object> input, Map<?, ?> params) {
            Map<Object, @Nullable Object> values = new LinkedHashMap<>();
            params.forEach((name, value) -> values.put(name, withIds(value)));
            Arguments arguments = signature.bind(values);
            Protection.check(signature, arguments, context.getTraversal());
            Stream<?> results = translating(() -> body.apply(arguments, input));
            Iterator<?> iterator = results.iterator();
            return new CloseableIterator<>() {
                @Override
                public boolean hasNext() {
                    return translating(iterator::hasNext);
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
    }
}
