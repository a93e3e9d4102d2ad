package org.lockstepgraph.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.text.CsvText;
import org.lockstepgraph.io.text.FormatReader;
import org.lockstepgraph.io.text.Receiver;
import org.lockstepgraph.io.text.Row;
import org.lockstepgraph.io.text.Rows;
import org.lockstepgraph.io.text.TextFile;

/** How a file lays out its vertices or edges, one to a row. Each format's header comes down to this. */
final class Table implements FormatReader {
    static final int ABSENT = -1;

    enum Role {
        ID,
        LABEL,
        FROM,
        TO,
        /** Whether the row's edge is directed, in Gephi's words. */
        DIRECTION,
        PROPERTY,
        IGNORED,
        /** A column with no name, which must be empty. */
        UNNAMED
    }

    /** What a cell holds. All but {@link #ONE} have values between semicolons. */
    enum Shape {
        ONE,
        /** Properties of a vertex, of which equal ones count once. */
        DISTINCT,
        /** Properties of a vertex. */
        REPEATED,
        /** One property, whose value is a list. */
        LIST
    }

    /**
     * One column.
     *
     * @param name the property that it gives, or nothing
     * @param space the id space of an id or an end, or nothing
     */
    record Field(Role role, String name, CellType type, Shape shape, String space) {
        static Field of(Role role) {
            return new Field(role, "", CellType.STRING, Shape.ONE, "");
        }

        static Field property(String name, CellType type) {
            return new Field(Role.PROPERTY, name, type, Shape.ONE, "");
        }

        boolean isProperty() {
            return !name.isEmpty();
        }

        Field withType(CellType other) {
            return new Field(role, name, other, shape, space);
        }
    }

    final TextFile file;
    final byte delimiter;
    final List<String> header;
    final List<Field> fields = new ArrayList<>();

    /** How the layout was decided, for the report. */
    final List<String> details;

    /** The line after the header and any title. */
    long firstLine;

    boolean comments;

    /** Whether its first ids are not all numbers, so that what looks like a comment may be an id. */
    boolean wordIds;

    /** Whether an edge brings its ends into being, where no file lists vertices. */
    boolean addsVertices;

    boolean undirected;

    /** Whether a row whose id is "Total" is more likely a spreadsheet's sum than a vertex. */
    boolean mayHaveTotals;

    /** Whether its cells have been through {@link CsvText#guard}. */
    boolean guarded;

    /** The label that the header or the file's name gives. */
    @Nullable
    String impliedLabel;

    /** The rows of the sample's file under one of its lines, or from the first if {@code headerLine} is absent. */
    Table(Sample sample, int headerLine) {
        file = sample.file();
        delimiter = sample.delimiter();
        details = sample.details(headerLine);
        header = headerLine == ABSENT ? List.of() : sample.names(sample.lines().get(headerLine));
        firstLine = headerLine == ABSENT ? 1 : sample.lines().get(headerLine).next();
    }

    @Override
    public boolean holdsVertices() {
        return !holdsEdges();
    }

    @Override
    public boolean holdsEdges() {
        return cell(Role.FROM) != ABSENT;
    }

    @Override
    public long read(boolean edges, Receiver into) {
        details.forEach(into::note);
        return new TableReader(this, into).read();
    }

    /** The label of a row that gives none. */
    String defaultLabel() {
        return holdsEdges()
                ? file.edgeLabel(impliedLabel != null ? impliedLabel : Edge.DEFAULT_LABEL)
                : file.vertexLabel(impliedLabel != null ? impliedLabel : Vertex.DEFAULT_LABEL);
    }

    /** The first column with the role, or {@link #ABSENT}. */
    int cell(Role role) {
        return fields.stream().map(Field::role).toList().indexOf(role);
    }

    /** Gives the action every row and comment below the header. */
    void forEachRow(LongConsumer progress, Consumer<Row> action) {
        try (var rows = new Rows(file, delimiter, comments, progress)) {
            rows.row().guarded(guarded);
            rows.skipTo(firstLine);
            while (rows.next()) {
                action.accept(rows.row());
            }
        }
    }
}
