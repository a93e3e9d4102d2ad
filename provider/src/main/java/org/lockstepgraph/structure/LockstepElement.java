package org.lockstepgraph.structure;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.store.ElementRecord;
import org.lockstepgraph.store.PropertyMap;

/**
 * A handle on a vertex or an edge. It knows its id and label for good; all else it reads from the calling thread's
 * transaction, so it stays usable across commits and threads.
 */
abstract class LockstepElement implements Element {
    final Session session;

    /** Some state of the element. Threads may race to replace it: any will do, and a recent one saves a read. */
    private ElementRecord record;

    LockstepElement(Session session, ElementRecord record) {
        this.session = session;
        this.record = record;
    }

    ElementRecord record() {
        return record;
    }

    /** The properties that the calling thread sees now; none if the element has been removed. */
    final PropertyMap currentProperties() {
        ElementRecord current = session.get().current(record);
        if (current == null) {
            return PropertyMap.EMPTY;
        }
        record = current;
        return current.properties();
    }

    final void update(UnaryOperator<PropertyMap> function) {
        session.get().update(record, function);
    }

    /** As {@link #update}, but nothing happens if the element has been removed. */
    final void updateIfPresent(UnaryOperator<PropertyMap> function) {
        if (session.get().current(record) != null) {
            update(function);
        }
    }

    /** The codes of the keys asked for, or of all if none is. */
    final int[] select(PropertyMap properties, String @Nullable [] keys) {
        if (keys == null || keys.length == 0) {
            return properties.keys();
        } else if (keys.length == 1) {
            return new int[] {session.names.find(keys[0])};
        }
        return Arrays.stream(properties.keys())
                .filter(key -> ElementHelper.keyExists(session.names.name(key), keys))
                .toArray();
    }

    @Override
    public final Object id() {
        return record.id();
    }

    @Override
    public final String label() {
        return session.names.name(record.label());
    }

    @Override
    public final Graph graph() {
        return session.graph;
    }

    @Override
    public final void remove() {
        session.get().remove(record);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Element element && ElementHelper.areEqual(this, element);
    }

    @Override
    public final int hashCode() {
        return ElementHelper.hashCode(this);
    }
}
