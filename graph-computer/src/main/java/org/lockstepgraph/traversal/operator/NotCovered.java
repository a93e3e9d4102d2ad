package org.lockstepgraph.traversal.operator;

/** A fast path gives up, having changed nothing, and the plain path takes over. The message is shown in profiles. */
public final class NotCovered extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NotCovered(String reason) {
        super(reason, null, false, false);
    }

    /** Why. */
    public String reason() {
        return String.valueOf(getMessage());
    }
}
