package org.lockstepgraph.subgraph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.lockstepgraph.computer.element.Elements;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.Prefetch;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.ColumnSource;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.Overlay;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.snapshot.Topology;
import org.lockstepgraph.traversal.ArraySource;
import org.lockstepgraph.traversal.operator.NotCovered;

/**
 * A view's arrays, under the view's own numbers. The few vertices that have changed since its base was made, and their
 * edges, are read from the store, so a query never waits for a merge.
 */
final class ViewGround extends Ground {
    private final ArraySource source;
    private final String name;
    private final Overlay overlay;
    private final Snapshot base;
    private final Elements elements;
    private final boolean hasChanges;
    private final ArrayIncidence cursor;

    ViewGround(Graph graph, ArraySource source, ArraySource.View view, Job job) {
        super(job);
        this.source = source;
        this.name = view.name();
        this.overlay = view.graph();
        this.base = overlay.base();
        this.elements = new Elements(graph, base);
        this.hasChanges = overlay.changeCount() > 0;
        this.cursor = new ArrayIncidence(base.out());
    }

    @Override
    String name() {
        return "the view '" + name + "'";
    }

    @Override
    int number(Vertex vertex, boolean mayBeNew) {
        int number = overlay.indexOf(vertex.id());
        if (number == IdMap.NONE) {
            throw changedMeanwhile();
        }
        return number;
    }

    @Override
    Vertex vertex(int number) {
        return isChanged(number) ? (Vertex) stored(false, number) : elements.vertex(number);
    }

    @Override
    Object vertexId(int number) {
        return overlay.id(number);
    }

    @Override
    Edge edge(int number) {
        return number < 0 ? super.edge(number) : elements.edge(number);
    }

    @Override
    Incidence edges(int vertex, boolean outgoing, LabelChoice labels) {
        return isChanged(vertex) ? super.edges(vertex, outgoing, labels) : cursor.open(vertex, outgoing, labels);
    }

    @Override
    void readAhead(int[] vertices, int from, int to, boolean outgoing) {
        if (vertices[to - 1] < base.vertexCount()) {
            (outgoing ? base.out() : base.in()).readAhead(vertices, from, to);
        }
    }

    /** Gathers whole columns. An edge that has changed has a changed end, so the vertices alone decide. */
    @Override
    Snapshot copy(int[] vertices, int[] edges, Csr out, boolean properties) {
        if (hasChanges && Arrays.stream(vertices).anyMatch(overlay::touches)) {
            return super.copy(vertices, edges, out, properties);
        }
        List<ColumnName> names = new ArrayList<>(List.of(ColumnName.EDGE_IDS));
        if (properties) {
            base.vertexKeys().forEach(key -> names.addAll(ColumnName.ofVertexKey(key)));
            base.edgeKeys().forEach(key -> names.add(ColumnName.edgeValues(key)));
        }
        names.removeIf(column ->
                (column.ofEdges() && edges.length == 0) || base.column(column).count() == 0);
        List<Column> whole = names.stream().map(base::column).toList();
        Column[] parts = new Column[names.size()];
        job.forEachTask(
                parts.length,
                (worker, i) -> parts[i] = whole.get(i).gather(names.get(i).ofEdges() ? edges : vertices));

        Map<ColumnName, Column> columns = new HashMap<>();
        for (int i = 0; i < parts.length; i++) {
            if (parts[i].count() > 0) {
                columns.put(names.get(i), parts[i]);
            }
        }
        return new Snapshot(
                new IdMap(base.vertexIds().column().gather(vertices)),
                base.vertexLabels().gather(vertices),
                Topology.of(out, base.edgeLabels().gather(edges), job),
                ColumnSource.of(vertices.length, edges.length, columns));
    }

    private boolean isChanged(int vertex) {
        return hasChanges && overlay.touches(vertex);
    }

    private Element stored(boolean edge, int row) {
        Element element = source.element(overlay, edge, row);
        if (element == null) {
            throw changedMeanwhile();
        }
        return element;
    }

    /** Only another thread that shares the transaction can make the view and the store disagree. */
    private static NotCovered changedMeanwhile() {
        return new NotCovered("the transaction changed during the query");
    }

    /** One row of a CSR. Finding an incoming edge's index takes two searches, so it is put off until it is needed. */
    private final class ArrayIncidence implements Incidence {
        /** Those of a short incoming row, whose own rows the searches will read. */
        private final int[] sources = new int[Prefetch.BATCH];

        private Csr rows;
        private LabelChoice labels = LabelChoice.of(List.of());
        private boolean outgoing;
        private int vertex;
        private int position;
        private int end;

        ArrayIncidence(Csr rows) {
            this.rows = rows;
        }

        Incidence open(int vertex, boolean outgoing, LabelChoice labels) {
            this.vertex = vertex;
            this.outgoing = outgoing;
            this.labels = labels;
            rows = outgoing ? base.out() : base.in();
            position = rows.begin(vertex) - 1;
            end = rows.end(vertex);
            if (!outgoing && rows.degree(vertex) <= sources.length) {
                base.out().readAhead(sources, 0, rows.copyNeighbours(vertex, sources, 0));
            }
            return this;
        }

        @Override
        public boolean next() {
            do {
                position++;
            } while (position < end && !isIn(labels));
            return position < end;
        }

        @Override
        public boolean nextAmong(BitSet vertices) {
            int at = position + 1;
            while (at < end && !vertices.get(rows.neighbour(at))) {
                at++;
            }
            position = at - 1;
            return next();
        }

        @Override
        public int other(boolean mayBeNew) {
            return rows.neighbour(position);
        }

        @Override
        public String label() {
            List<String> names = base.edgeLabels().names();
            return names.size() == 1 ? names.get(0) : base.edgeLabels().name(index());
        }

        @Override
        public Edge edge() {
            return mayHaveChanged() ? (Edge) stored(true, index()) : elements.edge(index());
        }

        @Override
        public int keep() {
            return mayHaveChanged() ? ViewGround.this.keep(edge()) : index();
        }

        /** A change to an edge's properties marks only its source. */
        private boolean mayHaveChanged() {
            return !outgoing && isChanged(rows.neighbour(position));
        }

        private int index() {
            return outgoing ? position : base.topology().inEdge(vertex, position);
        }
    }
}
