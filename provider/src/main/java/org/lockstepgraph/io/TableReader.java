package org.lockstepgraph.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.lockstepgraph.io.Table.Role;
import org.lockstepgraph.io.text.Wording;

/** Streams the rows of one table into a sink. Each row is read whole before any of it is added. */
final class TableReader {
    private static final Pattern PLAIN_COMMENT = Pattern.compile("(?s)[#%]([#%\\s].*)?");

    private final Table table;
    private final ReadOptions options;
    private final TextIds vertexIds;
    private final TextIds edgeIds;
    private final boolean addsVertices;
    private final GraphSink sink;
    private final Cells cells;
    private final int width;
    private final int id;
    private final int label;
    private final int from;
    private final int to;
    private String lastLabel = "";
    private long rows;
    private long comments;

    /** {@code addsVertices} says whether an edge brings its ends into being. */
    TableReader(Table table, TextIds vertexIds, TextIds edgeIds, boolean addsVertices, GraphSink sink) {
        this.table = table;
        this.vertexIds = vertexIds;
        this.edgeIds = edgeIds;
        this.addsVertices = addsVertices;
        this.sink = sink;
        options = table.file().options();
        cells = new Cells(table);
        width = table.fields().size();
        id = table.cell(Role.ID);
        label = table.cell(Role.LABEL);
        from = table.cell(Role.FROM);
        to = table.cell(Role.TO);
    }

    void read() {
        table.forEachRow(
                bytes -> {
                    sink.job().checkCancelled();
                    sink.job().advance(bytes);
                },
                this::readOrSkip);
        List<String> details = new ArrayList<>(table.details());
        if (comments > 0) {
            details.add(Wording.count(comments, "comment", "comments"));
        }
        sink.tally().file(new LoadReport.FileReport(table.file().path(), table.format(), rows, details));
    }

    private void readOrSkip(Row row) {
        if (row.isComment()) {
            readComment(row);
            return;
        }
        try {
            row.requireCells(width);
            refuseSecondHeader(row);
            if (from == Table.ABSENT) {
                sink.addVertex(vertexIds.read(row, id), label(row), cells.properties(row));
            } else {
                readEdge(row);
            }
            rows++;
        } catch (IllegalArgumentException e) {
            LoadException placed = e instanceof LoadException known ? known : row.error(id, "" + e.getMessage());
            if (!options.skipBadRows) {
                throw placed;
            }
            sink.tally().badRow(placed);
        }
    }

    /** Files that were joined end to end would otherwise gain an edge from "source" to "target". */
    private void refuseSecondHeader(Row row) {
        List<String> header = table.header();
        if (!header.isEmpty() && row.is(0, header.get(0)) && row.is(width - 1, header.get(width - 1))) {
            throw row.error(Table.ABSENT, "The header stands here again. Remove it, or give --skip-bad-rows.");
        }
    }

    private void readEdge(Row row) {
        Object edgeId = id == Table.ABSENT || row.isEmpty(id) ? null : edgeIds.read(row, id);
        Object fromId = vertexIds.read(row, from);
        Object toId = vertexIds.read(row, to);
        String edgeLabel = label(row);
        Object[] properties = cells.properties(row);
        long source = vertex(fromId, row, from);
        long target = vertex(toId, row, to);
        sink.connect(edgeId, source, target, edgeLabel, properties);
        if (options.undirected && source != target) {
            sink.connect(null, target, source, edgeLabel, properties);
        }
    }

    private long vertex(Object vertexId, Row row, int cell) {
        try {
            return addsVertices ? sink.vertexOrNew(vertexId) : sink.vertex(vertexId);
        } catch (IllegalArgumentException e) {
            throw row.error(cell, String.valueOf(e.getMessage()));
        }
    }

    private String label(Row row) {
        if (label == Table.ABSENT || row.isEmpty(label)) {
            return from == Table.ABSENT ? Vertex.DEFAULT_LABEL : Edge.DEFAULT_LABEL;
        } else if (!row.is(label, lastLabel)) {
            String text = row.text(label);
            if (Graph.Hidden.isHidden(text)) {
                throw row.error(label, "A label cannot begin with ~, but this is " + Wording.quote(text) + ".");
            }
            lastLabel = text;
        }
        return lastLabel;
    }

    /** Where ids are words, {@code #rust,#java} is as likely an edge as a comment. */
    private void readComment(Row row) {
        comments++;
        String text = row.roughText(0).strip();
        if (table.wordIds() && !PLAIN_COMMENT.matcher(text).matches()) {
            String between = table.delimiter() == Rows.BLANKS ? "\\s+" : Pattern.quote("" + (char) table.delimiter());
            List<String> parts = List.of(text.split(between, -1));
            if (parts.size() == width && !EdgeListHeader.namesBothEnds(parts)) {
                throw row.error(
                        0,
                        Wording.quote(text) + " may be a comment or an edge. Give --no-comments if it is an edge,"
                                + " or put a space after its first character.");
            }
        }
    }
}
