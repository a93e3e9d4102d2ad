package org.lockstepgraph.operation;

import java.util.Map;
import java.util.Optional;

/** The values of one call, checked against a {@link Signature}. */
public final class Arguments {
    private final Signature signature;
    private final Map<Parameter<?>, Object> given;

    Arguments(Signature signature, Map<Parameter<?>, Object> given) {
        this.signature = signature;
        this.given = given;
    }

    /** The value of a parameter that is required or has a default. */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter)
                .orElseThrow(() -> new InvalidCallException(
                        signature.name() + " needs the parameter '" + parameter.name() + "': " + parameter.describe()));
    }

    /** The value that the call gave, or else the default, if there is one. */
    @SuppressWarnings("unchecked") // Each value was read by its own parameter's type.
    public <T> Optional<T> find(Parameter<T> parameter) {
        return isGiven(parameter) ? Optional.ofNullable((T) given.get(parameter)) : parameter.defaultValue();
    }

    /** Whether the call itself gave a value. */
    public boolean isGiven(Parameter<?> parameter) {
        if (!signature.parameters().contains(parameter)) {
            throw new IllegalStateException(
                    signature.name() + " reads '" + parameter.name() + "', which its signature does not declare.");
        }
        return given.containsKey(parameter);
    }
}
