package org.lockstepgraph.computer.element;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Labels;
import org.lockstepgraph.snapshot.Topology;

/**
 * Walks a vertex's visible edges: the outgoing and then the incoming, each label by label. A label that is named twice
 * counts twice, as on TinkerGraph.
 */
abstract class IncidentIterator<T> implements Iterator<T> {
    private static final int ANY_LABEL = -2;

    private final Topology topology;
    private final Visibility visibility;
    private final int vertex;
    private final String[] labels;
    private final int passesADirection;
    private final int lastPass;

    /** A pass is one scan of one row for one label; those of the outgoing row come first. */
    private int pass;

    private Csr rows;
    private boolean outgoing;
    private int wantedLabel;
    private int position;
    private int end;

    IncidentIterator(SnapshotVertex vertex, Direction direction, String[] labels) {
        this.topology = vertex.snapshot().topology();
        this.visibility = vertex.elements().visibility();
        this.vertex = vertex.index();
        this.labels = labels;
        this.rows = topology.out();
        this.passesADirection = Math.max(1, labels.length);
        this.pass = (direction == Direction.IN ? passesADirection : 0) - 1;
        this.lastPass = (direction == Direction.OUT ? passesADirection : 2 * passesADirection) - 1;
    }

    /** The element for the present position. */
    abstract T current(int neighbour, boolean outgoing);

    /** The index of the edge at the present position. */
    final int edge() {
        return outgoing ? position : topology.inEdge(vertex, position);
    }

    @Override
    public final boolean hasNext() {
        while (true) {
            for (; position < end; position++) {
                if (isWanted()) {
                    return true;
                }
            }
            if (pass == lastPass) {
                return false;
            }
            beginNextPass();
        }
    }

    @Override
    public final T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        T element = current(rows.neighbour(position), outgoing);
        position++;
        return element;
    }

    private boolean isWanted() {
        if (wantedLabel == ANY_LABEL && visibility.showsAllEdges()) {
            return true;
        }
        int edge = edge();
        return (wantedLabel == ANY_LABEL || topology.labels().code(edge) == wantedLabel)
                && visibility.showsEdge(edge, outgoing);
    }

    private void beginNextPass() {
        pass++;
        outgoing = pass < passesADirection;
        rows = outgoing ? topology.out() : topology.in();
        position = rows.begin(vertex);
        end = rows.end(vertex);
        wantedLabel = ANY_LABEL;
        if (labels.length > 0) {
            Labels known = topology.labels();
            String label = labels[pass % passesADirection];
            int code = label == null ? -1 : known.names().indexOf(label);
            if (code < 0) {
                position = end;
            } else if (known.names().size() > 1) {
                wantedLabel = code;
            }
        }
    }
}
