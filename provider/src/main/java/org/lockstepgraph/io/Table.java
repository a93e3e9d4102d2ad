package org.lockstepgraph.io;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * How a file lays out its vertices or edges. Every format of delimited text comes down to this.
 *
 * @param comments whether lines can be comments
 * @param wordIds whether its first ids are not all numbers, so that what looks like a comment may be an id
 * @param firstLine the line after the header, or 1
 * @param header the header's cells, or none
 * @param details how this was decided, for the report
 */
record Table(
        TextFile file,
        FileFormat format,
        byte delimiter,
        boolean comments,
        boolean wordIds,
        long firstLine,
        List<String> header,
        List<Field> fields,
        List<String> details) {
    static final int ABSENT = -1;

    enum Role {
        ID,
        LABEL,
        FROM,
        TO,
        PROPERTY,
        /** A column with no name, which must be empty. */
        UNNAMED
    }

    /**
     * One column.
     *
     * @param several whether a cell holds several values, between semicolons
     */
    record Field(Role role, String name, CellType type, boolean several) {
        static Field of(Role role) {
            return new Field(role, "", CellType.STRING, false);
        }

        static Field property(String name, CellType type) {
            return new Field(Role.PROPERTY, name, type, false);
        }
    }

    boolean holdsEdges() {
        return cell(Role.FROM) != ABSENT;
    }

    /** The first column with the role, or {@link #ABSENT}. */
    int cell(Role role) {
        return fields.stream().map(Field::role).toList().indexOf(role);
    }

    /** Gives the action every row and comment below the header. */
    void forEachRow(LongConsumer progress, Consumer<Row> action) {
        try (var rows = new Rows(file, delimiter, comments, progress)) {
            rows.skipTo(firstLine);
            while (rows.next()) {
                action.accept(rows.row());
            }
        }
    }
}
