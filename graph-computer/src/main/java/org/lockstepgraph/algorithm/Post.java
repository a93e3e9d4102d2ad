package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.Consumer;
import org.lockstepgraph.parallel.Job;

/** Numbers that workers send to vertices in one round, and that the vertices' owners collect in the next. */
final class Post {
    /** There is a box for each worker and owner. */
    private static final int MAX_OWNERS = 32;

    /** Several, so that a worker on a faster core can act for more of them. */
    private static final int OWNERS_A_WORKER = 4;

    /** Owners take turns at runs of the vertices, of 2 to this power. */
    private static final int RUN_BITS = 9;

    /** What one worker sends to one owner. */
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
    private final int owners;
    private final byte[] ownerOfRun;

    /** What was sent in the last round: by worker, then by owner; empty until that worker joins in. */
    private Box[][] boxes;

    /** Likewise for this round. */
    private Box[][] outgoing;

    Post(int vertexCount, int workers) {
        this.vertexCount = vertexCount;
        ownerOfRun = new byte[(vertexCount >>> RUN_BITS) + 1];
        owners = Math.min(Math.min(MAX_OWNERS, workers == 1 ? 1 : workers * OWNERS_A_WORKER), ownerOfRun.length);
        for (int run = 0; run < ownerOfRun.length; run++) {
            ownerOfRun[run] = (byte) (run % owners);
        }
        boxes = new Box[workers][0];
        outgoing = new Box[workers][0];
    }

    int owners() {
        return owners;
    }

    int ownerOf(int vertex) {
        return ownerOfRun[vertex >>> RUN_BITS];
    }

    void forEachRun(int owner, Job.Range vertices) {
        for (long run = owner; run < ownerOfRun.length; run += owners) {
            vertices.run((int) (run << RUN_BITS), (int) Math.min(vertexCount, (run + 1) << RUN_BITS));
        }
    }

    /** A worker's boxes for this round, by owner. Made on its own thread, they share no cache line with others'. */
    Box[] open(int worker) {
        if (outgoing[worker].length == 0) {
            outgoing[worker] = new Box[owners];
            Arrays.setAll(outgoing[worker], owner -> new Box());
        }
        return outgoing[worker];
    }

    void forEachTo(int owner, Consumer<Box> reader) {
        for (Box[] ofWorker : boxes) {
            if (ofWorker.length > 0 && ofWorker[owner].size > 0) {
                reader.accept(ofWorker[owner]);
            }
        }
    }

    void forEachNotFrom(int worker, Consumer<Box> reader) {
        for (int sender = 0; sender < boxes.length; sender++) {
            for (int owner = 0; sender != worker && owner < boxes[sender].length; owner++) {
                reader.accept(boxes[sender][owner]);
            }
        }
    }

    /** Ends a round. */
    void turn() {
        Box[][] read = boxes;
        for (Box[] ofWorker : read) {
            for (Box box : ofWorker) {
                box.size = 0;
            }
        }
        boxes = outgoing;
        outgoing = read;
    }
}
