package org.lockstepgraph.server;

/** What a request may hold, beside the size in bytes that the settings give. */
final class Limits {
    /** Of traversals, predicates, lists and maps. */
    static final int NESTING = 200;

    /** Of one traversal. Planning takes time that grows with their square, and cannot be interrupted. */
    static final int STEPS = 10_000;

    /** Of results in one message. The server allocates a batch before it fills it. */
    static final int BATCH = 100_000;

    private Limits() {}

    static void checkNesting(int depth) {
        if (depth > NESTING) {
            throw tooDeep();
        }
    }

    static Refusal tooDeep() {
        return new Refusal("a request may nest at most " + NESTING + " deep.");
    }

    static void checkSteps(int steps) {
        if (steps > STEPS) {
            throw new Refusal("a traversal may have at most " + STEPS + " steps. Split it, or inject() its data.");
        }
    }
}
