package org.lockstepgraph.server;

/** A request asks for what no client may do. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
        super("Refused: " + reason);
    }
}
