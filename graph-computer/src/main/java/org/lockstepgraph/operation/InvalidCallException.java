package org.lockstepgraph.operation;

/** A call names an operation or a parameter that does not exist, lacks a parameter, or gives one a bad value. */
public final class InvalidCallException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public InvalidCallException(String message) {
        super(message);
    }
}
