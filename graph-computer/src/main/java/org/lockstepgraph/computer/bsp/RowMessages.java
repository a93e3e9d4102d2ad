package org.lockstepgraph.computer.bsp;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Csr;

/** Reads the one message of each neighbour that sent one, straight along a vertex's rows. */
final class RowMessages implements Iterator<@Nullable Object> {
    private final @Nullable Object[] sent;
    private final Csr[] senders;
    private final int receiver;
    private int nextRow = 1;
    private Csr row;
    private int position;
    private int end;

    RowMessages(@Nullable Object[] sent, Csr[] senders, int receiver) {
        this.sent = sent;
        this.senders = senders;
        this.receiver = receiver;
        row = senders[0];
        position = row.begin(receiver);
        end = row.end(receiver);
    }

    @Override
    public boolean hasNext() {
        while (true) {
            for (; position < end; position++) {
                if (sent[row.neighbour(position)] != null) {
                    return true;
                }
            }
            if (nextRow == senders.length) {
                return false;
            }
            row = senders[nextRow++];
            position = row.begin(receiver);
            end = row.end(receiver);
        }
    }

    @Override
    public @Nullable Object next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return sent[row.neighbour(position++)];
    }
}
