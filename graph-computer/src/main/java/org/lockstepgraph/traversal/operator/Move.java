package org.lockstepgraph.traversal.operator;

/** A step of every traverser to related elements, in one direction. It has a form for few traversers and for many. */
public sealed interface Move permits ToNeighbours, ToEdges, ToEnd {
    /**
     * The elements reached, in order, and how many came from each position of the input.
     *
     * @param ends for each live position of the input in turn, where its elements end
     */
    record Expansion(Batch reached, int[] ends) {}

    /** What it reaches. */
    Batch.Kind kind();

    /** The number of elements that {@link #expand} lists, at most. */
    long work(Batch from, Run run);

    /** Lists what each traverser reaches. The cost is that of the output. */
    Expansion expand(Batch from, int work, Run run);

    /** Gives a dense batch, with the bulks summed. The cost is that of the graph. */
    Batch sweep(Batch from, long work, Run run);

    /** The move from what this reaches to where it starts. */
    Move reversed();

    /** Whether a list of this length is cheaper than a dense batch. */
    default boolean isSparse(long work, Run run) {
        var base = run.graph().base();
        return work <= 16 + (kind().isEdges() ? base.edgeCount() / 16 : base.vertexCount() / 8);
    }
}
