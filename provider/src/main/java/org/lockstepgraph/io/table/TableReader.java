package org.lockstepgraph.io.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.lockstepgraph.io.table.Table.Role;
import org.lockstepgraph.io.text.IdRule;
import org.lockstepgraph.io.text.Receiver;
import org.lockstepgraph.io.text.Row;
import org.lockstepgraph.io.text.Rows;
import org.lockstepgraph.io.text.Wording;

/** Streams the rows of one table to a receiver. Each row is read whole before any of it is added. */
final class TableReader {
    private static final Pattern PLAIN_COMMENT = Pattern.compile("(?s)[#%]([#%\\s].*)?");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?|sum");

    private final Table table;
    private final Receiver into;
    private final IdRule vertexIds;
    private final boolean addsVertices;
    private final Cells cells;
    private final String[] spaces;
    private final String defaultLabel;
    private final int id;
    private final int label;
    private final int from;
    private final int to;
    private final int direction;
    private String lastLabel = "";
    private long rows;
    private long comments;

    TableReader(Table table, Receiver into) {
        this.table = table;
        this.into = into;
        vertexIds = into.vertexIds();
        addsVertices = table.addsVertices && !into.verticesListed();
        cells = new Cells(table);
        spaces = table.fields.stream().map(Table.Field::space).toArray(String[]::new);
        defaultLabel = table.defaultLabel();
        id = table.cell(Role.ID);
        label = table.cell(Role.LABEL);
        from = table.cell(Role.FROM);
        to = table.cell(Role.TO);
        direction = table.cell(Role.DIRECTION);
    }

    long read() {
        table.forEachRow(into::advance, this::readOrSkip);
        if (comments > 0) {
            into.note(Wording.count(comments, "comment", "comments"));
        }
        return rows;
    }

    private void readOrSkip(Row row) {
        if (row.isComment()) {
            readComment(row);
            return;
        }
        try {
            row.requireCells(spaces.length);
            if (row.repeats(table.header)) {
                // Files that were joined end to end would otherwise gain an edge from "source" to "target".
                throw row.error(Table.ABSENT, "The header stands here again. Remove it, or give --skip-bad-rows.");
            } else if (from == Table.ABSENT) {
                readVertex(row);
            } else {
                readEdge(row);
            }
            rows++;
        } catch (IllegalArgumentException e) {
            into.reject(row.error(id, e));
        }
    }

    private void readVertex(Row row) {
        Object vertexId = vertexId(row, id);
        if (table.mayHaveTotals
                && vertexId instanceof String text
                && TOTAL.matcher(text).matches()) {
            throw row.error(id, "The row looks like a sum. Remove it, give --skip-bad-rows, or call the column ~id.");
        }
        into.addVertex(vertexId, label(row), cells.properties(row));
    }

    private void readEdge(Row row) {
        Object edgeId =
                id == Table.ABSENT || row.isEmpty(id) ? null : into.edgeIds().read(row, id);
        Object fromId = vertexId(row, from);
        Object toId = vertexId(row, to);
        String edgeLabel = label(row);
        Object[] properties = cells.properties(row);
        boolean undirected = direction == Table.ABSENT ? table.undirected : isUndirected(row);
        into.addEdge(edgeId, vertex(fromId, row, from), vertex(toId, row, to), edgeLabel, properties, undirected);
    }

    /** The same id may stand in two spaces, so it becomes {@code Person:7}. */
    private Object vertexId(Row row, int cell) {
        return spaces[cell].isEmpty() ? vertexIds.read(row, cell) : spaces[cell] + ":" + row.id(cell);
    }

    private long vertex(Object vertexId, Row row, int cell) {
        try {
            return into.vertex(vertexId, addsVertices);
        } catch (IllegalArgumentException e) {
            throw row.error(cell, e);
        }
    }

    private boolean isUndirected(Row row) {
        String text = row.text(direction).strip();
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "undirected" -> true;
            case "directed", "" -> false;
            default -> throw row.error(direction, Wording.quote(text) + " is not Directed or Undirected.");
        };
    }

    private String label(Row row) {
        if (label == Table.ABSENT || row.isEmpty(label)) {
            return defaultLabel;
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
        if (table.wordIds && !PLAIN_COMMENT.matcher(text).matches()) {
            String between = table.delimiter == Rows.BLANKS ? "\\s+" : Pattern.quote("" + (char) table.delimiter);
            List<String> parts = List.of(text.split(between, -1));
            if (parts.size() == spaces.length && !EdgeListHeader.namesBothEnds(parts)) {
                throw row.error(
                        0,
                        Wording.quote(text) + " may be a comment or an edge. Give --no-comments if it is an edge,"
                                + " or put a space after its first character.");
            }
        }
    }
}
