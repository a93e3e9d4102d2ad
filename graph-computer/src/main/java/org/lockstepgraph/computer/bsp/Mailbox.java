package org.lockstepgraph.computer.bsp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.computer.MessageCombiner;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * The messages at one vertex, in one array slot: null for none, the message itself for one, and a {@link Pile} for
 * several or for a null message.
 */
final class Mailbox {
    record Pile(List<@Nullable Object> messages) {}

    private Mailbox() {}

    /** The slot's content with one more message. */
    static Object add(@Nullable Object slot, @Nullable Object message, @Nullable MessageCombiner<Object> combiner) {
        if (slot instanceof Pile pile) {
            pile.messages().add(message);
            return pile;
        } else if (slot != null && message != null && combiner != null) {
            return add(null, combiner.combine(slot, message), null);
        } else if (slot == null && message != null) {
            return message;
        }
        List<@Nullable Object> messages = new ArrayList<>(4);
        if (slot != null) {
            messages.add(slot);
        }
        messages.add(message);
        return new Pile(messages);
    }

    static Iterator<@Nullable Object> read(@Nullable Object slot) {
        if (slot instanceof Pile pile) {
            return pile.messages().iterator();
        }
        return slot == null ? Collections.emptyIterator() : IteratorUtils.of(slot);
    }
}
