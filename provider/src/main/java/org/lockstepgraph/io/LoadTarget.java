package org.lockstepgraph.io;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.text.Wording;

/**
 * What stands behind a {@link GraphSink}: the database's bulk loader, or a snapshot in memory. Internal.
 *
 * <p>The sink has checked all that it passes on, except that edge ids are distinct, which takes more memory than a
 * sink may use. Properties come as keys and values in turn, in an array that is not the target's to keep. A target
 * refuses an element with an {@link IllegalArgumentException}, and is then as it was before the call.
 *
 * @param <T> what a finished load gives
 */
public interface LoadTarget<T> extends AutoCloseable {
    /** What {@link #findVertex} gives for an id that is not there. */
    long NONE = -1;

    /** A number for the vertex that had this id before the load began, or {@link #NONE}. */
    long findVertex(Object id);

    /** Returns the number by which edges name the new vertex. A value may be {@link GraphSink.Detailed}. */
    long addVertex(Object id, String label, @Nullable Object[] keyValues);

    void addEdge(@Nullable Object id, long from, long to, String label, @Nullable Object[] keyValues);

    /** Makes the result, or throws {@link RepeatedEdgeIds} if an edge's id is not its own. */
    T finish();

    /** Discards whatever {@link #finish} has not made part of the result. */
    @Override
    void close();

    /** Some ids were given to more than one edge. */
    final class RepeatedEdgeIds extends IllegalArgumentException {
        /** A target need not look for more than this many. */
        public static final int MAX_IDS = 100_000;

        private static final long serialVersionUID = 1L;

        private final transient Set<Object> ids;

        /** Takes one or more ids; those that end a load, in their canonical form. */
        public RepeatedEdgeIds(Set<Object> ids) {
            super(message(ids.iterator().next()));
            this.ids = ids;
        }

        static String message(Object id) {
            return "There is already an edge with the id " + Wording.quote(id) + ".";
        }

        Set<Object> ids() {
            return ids;
        }
    }
}
