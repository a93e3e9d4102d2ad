package org.lockstepgraph.computer.element;

import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.ResultColumns;
import org.lockstepgraph.snapshot.Snapshot;

/** A snapshot as a job or a reader sees it: it makes the elements, which name {@code graph} as theirs. */
public record Elements(Graph graph, Snapshot snapshot, Visibility visibility) {
    public Elements(Graph graph, Snapshot snapshot) {
        this(graph, snapshot, Visibility.ALL);
    }

    public SnapshotVertex vertex(int index) {
        return new SnapshotVertex(this, index);
    }

    public Edge edge(int index) {
        int source = snapshot.out().owner(index);
        return new SnapshotEdge(vertex(source), index, source, snapshot.out().neighbour(index));
    }

    /** With a job's results laid over it. */
    public Elements with(Map<ColumnName, Column> results) {
        return new Elements(graph, ResultColumns.over(snapshot, results), visibility);
    }

    /** The visible part, as a snapshot of its own. */
    public Elements cut(Job job) {
        return new Elements(graph, visibility.cut(snapshot, job));
    }
}
