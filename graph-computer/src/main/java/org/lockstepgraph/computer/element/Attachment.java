package org.lockstepgraph.computer.element;

import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.Attachable;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.snapshot.Csr;

/** Attaches traversers as TinkerPop does, but looks an edge up by its id instead of searching the host's edges. */
public final class Attachment {
    private Attachment() {}

    /** Replaces a reference to the host, or to one of its edges or properties, by the thing itself. */
    public static void attach(Traverser.Admin<Object> traverser, SnapshotVertex host) {
        Object held = traverser.get();
        Object element = held instanceof Property<?> property ? property.element() : held;
        if (!(held instanceof Attachable && element instanceof Element)) {
            return;
        }
        Edge edge = element instanceof Edge reference ? outEdge(host, reference.id()) : null;
        if (edge == null) {
            traverser.attach(Attachable.Method.get(host));
        } else {
            traverser.set(held instanceof Property<?> property ? edge.property(property.key()) : edge);
        }
    }

    private static @Nullable Edge outEdge(SnapshotVertex host, Object id) {
        Csr out = host.snapshot().out();
        int edge = host.snapshot().edgeIds().indexOf(id);
        boolean seen = edge >= out.begin(host.index())
                && edge < out.end(host.index())
                && host.elements().visibility().showsEdge(edge, true);
        return seen ? new SnapshotEdge(host, edge, host.index(), out.neighbour(edge)) : null;
    }
}
