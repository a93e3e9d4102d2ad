package org.lockstepgraph.computer.bsp;

import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.computer.MessageCombiner;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.AbstractTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.jspecify.annotations.Nullable;

/**
 * The form in which a program's global messages wait, and how two in that form are combined.
 *
 * <p>Most wait as they are. A traversal sends each traverser in a set of its own, which is five objects more; it waits
 * bare, so that merging it with an equal one misses the cache less than half as often.
 */
@SuppressWarnings("unchecked") // The engine only carries the program's messages.
record Postage(@Nullable MessageCombiner<Object> combiner, boolean ofTraversers) {
    static Postage of(VertexProgram<Object> program) {
        return (VertexProgram<?>) program instanceof TraversalVertexProgram
                ? new Postage(Postage::mergeTraversers, true)
                : new Postage(program.getMessageCombiner().orElse(null), false);
    }

    @Nullable
    Object pack(@Nullable Object message) {
        return ofTraversers && message instanceof TraverserSet<?> set && set.size() == 1 ? set.peek() : message;
    }

    @Nullable
    Object unpack(@Nullable Object mailbox) {
        return ofTraversers && mailbox != null ? asSet(mailbox) : mailbox;
    }

    /** Reads what combining with this mailbox will read, and returns a number that depends on it. */
    int touch(@Nullable Object mailbox) {
        return ofTraversers && mailbox instanceof AbstractTraverser<?> traverser
                ? Objects.hashCode(traverser.get())
                : mailbox instanceof Mailbox.Pile ? 1 : 0;
    }

    private static Object mergeTraversers(Object waiting, Object arriving) {
        if (waiting instanceof TraverserSet || arriving instanceof TraverserSet || !waiting.equals(arriving)) {
            TraverserSet<Object> all = asSet(waiting);
            all.addAll(asSet(arriving));
            return all;
        }
        ((Traverser.Admin<Object>) waiting).merge((Traverser.Admin<Object>) arriving);
        return waiting;
    }

    private static TraverserSet<Object> asSet(Object packed) {
        return packed instanceof TraverserSet<?> set
                ? (TraverserSet<Object>) set
                : new TraverserSet<>((Traverser.Admin<Object>) packed);
    }
}
