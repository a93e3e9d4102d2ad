package org.lockstepgraph.computer.bsp;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.tinkerpop.gremlin.process.computer.MessageCombiner;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.parallel.Job;

/**
 * Messages that are addressed to a vertex.
 *
 * <p>Each chunk of senders fills an outbox. The receivers are divided among lanes, and each lane delivers the outboxes
 * strictly in chunk order, so a vertex gets its messages in the same order for any number of workers. Delivery goes on
 * during the superstep, so combined messages take memory by the receiver and not by the edge.
 */
final class GlobalMessages {
    private static final int MAX_LANES = 8;

    /** Receivers go to lanes in runs of this many bits' worth, so that two lanes share no cache line. */
    private static final int RUN_BITS = 8;

    /** What one chunk sent. */
    static final class Outbox {
        private final IntArrayList targets = new IntArrayList();
        private final List<@Nullable Object> messages = new ArrayList<>();
        private final AtomicInteger lanesDone = new AtomicInteger();

        void add(int target, @Nullable Object message) {
            targets.add(target);
            messages.add(message);
        }
    }

    private static final class Lane {
        final ReentrantLock lock = new ReentrantLock();
        final IntArrayList receivers = new IntArrayList();
        int nextChunk;
    }

    private final @Nullable MessageCombiner<Object> combiner;
    private final Lane[] lanes;
    private AtomicReferenceArray<@Nullable Outbox> outboxes = new AtomicReferenceArray<>(0);
    private @Nullable Object[] arriving;
    private @Nullable Object[] arrived;
    private int[] receivers = {};

    GlobalMessages(int vertexCount, int workers, @Nullable MessageCombiner<Object> combiner) {
        this.combiner = combiner;
        this.lanes = new Lane[Integer.highestOneBit(Math.min(workers, MAX_LANES))];
        Arrays.setAll(lanes, unused -> new Lane());
        this.arriving = new Object[vertexCount];
        this.arrived = new Object[vertexCount];
    }

    void beginSuperstep(int chunks) {
        outboxes = new AtomicReferenceArray<>(chunks);
        for (Lane lane : lanes) {
            lane.nextChunk = 0;
        }
    }

    /** Hands in a chunk's outbox, and delivers what is due in the lanes that no other worker is serving. */
    void post(int chunk, Outbox outbox, int worker) {
        outboxes.set(chunk, outbox);
        for (int i = 0; i < lanes.length; i++) {
            int lane = (worker + i) % lanes.length;
            if (lanes[lane].lock.tryLock()) {
                try {
                    deliver(lane);
                } finally {
                    lanes[lane].lock.unlock();
                }
            }
        }
    }

    /** Makes this superstep's messages the ones to be read, and drops the earlier ones. */
    void endSuperstep(Job job) {
        if (Arrays.stream(lanes).anyMatch(lane -> lane.nextChunk < outboxes.length())) {
            job.forEachTask(lanes.length, (worker, lane) -> deliver(lane));
        }
        @Nullable Object[] emptied = arrived;
        for (int receiver : receivers) {
            emptied[receiver] = null;
        }
        arrived = arriving;
        arriving = emptied;
        var all = new IntArrayList();
        for (Lane lane : lanes) {
            all.addAll(lane.receivers);
            lane.receivers.clear();
        }
        receivers = all.toIntArray();
    }

    /** The vertices that have messages to read, in no particular order. */
    int[] receivers() {
        return receivers;
    }

    /** The vertex's {@link Mailbox}. */
    @Nullable
    Object mailbox(int vertex) {
        return arrived[vertex];
    }

    private void deliver(int laneNumber) {
        Lane lane = lanes[laneNumber];
        while (lane.nextChunk < outboxes.length()) {
            Outbox outbox = outboxes.get(lane.nextChunk);
            if (outbox == null) {
                return;
            }
            for (int i = 0; i < outbox.targets.size(); i++) {
                int target = outbox.targets.getInt(i);
                if (((target >>> RUN_BITS) & (lanes.length - 1)) == laneNumber) {
                    Object before = arriving[target];
                    Object after = Mailbox.add(before, outbox.messages.get(i), combiner);
                    if (before == null) {
                        lane.receivers.add(target);
                    }
                    // A combiner often returns its first argument, and storing a reference costs the collector work.
                    if (after != before) {
                        arriving[target] = after;
                    }
                }
            }
            if (outbox.lanesDone.incrementAndGet() == lanes.length) {
                outboxes.set(lane.nextChunk, null);
            }
            lane.nextChunk++;
        }
    }
}
