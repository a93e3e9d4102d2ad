package org.lockstepgraph.service;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.operation.Arguments;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.operation.Spelling;
import org.lockstepgraph.parallel.WorkerPool;

/** A graph's services: ours, each declared by a {@link Signature}, and any that a user registers. Internal. */
@SuppressWarnings("unchecked") // ServiceRegistry implements its interfaces raw.
public final class Services extends ServiceRegistry {
    static final String PREFIX = "lockstep.";

    private final List<String> names = new CopyOnWriteArrayList<>();

    /** A registry that holds the services over the pool's jobs. */
    public Services(WorkerPool pool) {
        JobServices.register(this, pool);
    }

    /**
     * Offers an operation as {@code g.call('lockstep.' + name, parameters)}. The body runs on the caller's thread, and
     * so in the caller's transaction. Its results must be of types that stock drivers can read.
     */
    public void register(Signature signature, Function<Arguments, Stream<?>> body) {
        registerService(new OperationService(prefixed(signature), body, null));
    }

    /** The same for an operation that may also follow other steps; {@code fed} then gets all that they yield. */
    void register(
            Signature signature,
            Function<Arguments, Stream<?>> body,
            BiFunction<Arguments, List<Object>, Stream<?>> fed) {
        registerService(new OperationService(prefixed(signature), body, fed));
    }

    private static Signature prefixed(Signature signature) {
        return new Signature(PREFIX + signature.name(), signature.help(), signature.parameters());
    }

    @Override
    @SuppressWarnings("rawtypes") // TinkerPop's signature.
    public ServiceFactory registerService(ServiceFactory service) {
        names.add(service.getName());
        return super.registerService(service);
    }

    @Override
    public void checkRegisteredService(@Nullable String name) {
        if (name != null && !names.contains(name)) {
            throw new InvalidCallException("Unrecognized service: " + name + ". " + Spelling.advice(name, names));
        }
    }
}
