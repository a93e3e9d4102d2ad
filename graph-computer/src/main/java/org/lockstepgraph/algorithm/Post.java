package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.lockstepgraph.parallel.Job;

/**
 * Numbers sent to vertices, between owners who take turns at runs of the vertices. What is posted in one round is read in
 * the next, while the senders fill a second set of boxes.
 */
final class Post {
    /** There is a box for each pair of owners. */
    private static final int MAX_OWNERS = 32;

    private static final int RUN_BITS = 9;

    /** What one owner sends to another in a round. */
    static final class Box {
        int[] targets = {};
        double[] values = {};
        int size;

        void add(int target, double value) {
            if (size == targets.length) {
                targets = IntArrays.grow(targets, size + 1);
                values = DoubleArrays.forceCapacity(values, targets.length, size);
            }
            targets[size] = target;
            values[size++] = value;
        }
    }

    private final int vertexCount;
    private final byte[] ownerOfRun;

    /** By sender, then by receiver. */
    private Box[][] delivered;

    private Box[][] filling;

    Post(int vertexCount, int workers) {
        this.vertexCount = vertexCount;
        ownerOfRun = new byte[(vertexCount >>> RUN_BITS) + 1];
        int owners = Math.min(Math.min(MAX_OWNERS, workers), ownerOfRun.length);
        for (int run = 0; run < ownerOfRun.length; run++) {
            ownerOfRun[run] = (byte) (run % owners);
        }
        delivered = new Box[owners][owners];
        filling = new Box[owners][owners];
    }

    int owners() {
        return filling.length;
    }

    int ownerOf(int vertex) {
        return ownerOfRun[vertex >>> RUN_BITS];
    }

    /** Makes an owner's boxes and tells it its vertices. On its own thread, the boxes share no cache line with others'. */
    void open(int owner, Job.Range vertices) {
        Arrays.setAll(delivered[owner], receiver -> new Box());
        Arrays.setAll(filling[owner], receiver -> new Box());
        for (long run = owner; run < ownerOfRun.length; run += owners()) {
            vertices.run((int) (run << RUN_BITS), (int) Math.min(vertexCount, (run + 1) << RUN_BITS));
        }
    }

    /** Begins a round. */
    void deliver() {
        Box[][] read = delivered;
        delivered = filling;
        filling = read;
    }

    Box delivered(int sender, int receiver) {
        return delivered[sender][receiver];
    }

    /** A sender's boxes for this round, by receiver. Every owner must ask in every round. */
    Box[] emptyBoxes(int sender) {
        for (Box box : filling[sender]) {
            box.size = 0;
        }
        return filling[sender];
    }
}
