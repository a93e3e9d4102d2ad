package org.lockstepgraph.io.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.FormatReader;
import org.lockstepgraph.io.text.Numbers;
import org.lockstepgraph.io.text.Receiver;
import org.lockstepgraph.io.text.Row;
import org.lockstepgraph.io.text.Rows;
import org.lockstepgraph.io.text.TextFile;
import org.lockstepgraph.io.text.Wording;
import org.lockstepgraph.snapshot.Csr;

/**
 * A Matrix Market file: a banner, a line of sizes, and the entries. Entry (i, j) is an edge from vertex i to vertex j,
 * counted from 1. A matrix that is not square is a bipartite graph, whose columns are numbered after its rows. Internal.
 */
public final class MatrixMarket implements FormatReader {
    private static final Pattern BANNER = Pattern.compile("%%?matrixmarket\\s+matrix\\s+(coordinate|array)\\s+"
            + "(real|double|integer|pattern)\\s+(general|symmetric|skew-symmetric)\\s*");
    private static final Object[] NO_WEIGHT = {};

    private final TextFile file;
    private final Numbers numbers;
    private boolean dense;
    private boolean weighted;
    private boolean symmetric;
    private boolean skew;
    private long height;
    private long width;

    /** The sign of row minus column in the triangle that a symmetric matrix stores, or 0 until that is known. */
    private int triangle;

    /** Where a dense matrix's next value belongs. It runs down each column, from the diagonal if it is symmetric. */
    private long denseRow;

    private long denseColumn;

    public MatrixMarket(TextFile file) {
        this.file = file;
        this.numbers = new Numbers(Rows.BLANKS, file.options().decimalComma);
    }

    @Override
    public boolean holdsVertices() {
        return false;
    }

    @Override
    public long read(boolean edges, Receiver into) {
        try (var rows = new Rows(file, Rows.BLANKS, true, into::advance)) {
            Row row = rows.row();
            readBanner(rows, into);
            if (!nextData(rows)) {
                throw new Fault(file.path(), "The line with the matrix's size is missing.");
            }
            long sizeLine = row.line();
            long declared = readSize(row, into);
            String label = file.edgeLabel(Edge.DEFAULT_LABEL);
            long found = 0;
            long loaded = 0;
            for (; nextData(rows); found++) {
                try {
                    readEntry(row, label, into);
                    loaded++;
                } catch (IllegalArgumentException e) {
                    into.reject(row.error(Table.ABSENT, e));
                }
            }
            if (found != declared) {
                into.reject(new Fault(
                        file.path(),
                        sizeLine,
                        0,
                        "The size is " + Wording.count(declared, "entry", "entries") + ", but the file has " + found
                                + ". It may be cut short."));
            }
            return loaded;
        }
    }

    private void readBanner(Rows rows, Receiver into) {
        String text = rows.next() ? rows.row().roughText(0).toLowerCase(Locale.ROOT) : "";
        Matcher banner = BANNER.matcher(text);
        if (!banner.matches()) {
            throw rows.row()
                    .error(
                            Table.ABSENT,
                            "The file must begin '%%MatrixMarket matrix', then coordinate or array, then real, integer"
                                    + " or pattern, then general, symmetric or skew-symmetric.");
        }
        dense = banner.group(1).equals("array");
        weighted = dense || !banner.group(2).equals("pattern");
        symmetric = !banner.group(3).equals("general");
        skew = banner.group(3).startsWith("skew");
        into.note(banner.group(1) + " " + banner.group(2) + " " + banner.group(3));
    }

    /** Adds the vertices, and returns how many entries follow. */
    private long readSize(Row row, Receiver into) {
        row.requireCells(dense ? 2 : 3);
        height = whole(row, 0, 0, Csr.MAX_SIZE, "number of rows");
        width = whole(row, 1, 0, height == row.plainNumber(1) ? height : Csr.MAX_SIZE - height, "number of columns");
        if (height != width && symmetric) {
            throw row.error(1, "A symmetric matrix must be square.");
        } else if (height != width) {
            into.note("bipartite, with the columns numbered from " + (height + 1));
        }
        long entries = dense ? height * width : whole(row, 2, 0, Long.MAX_VALUE, "number of entries");
        for (long vertex = 1; vertex <= columnVertex(width); vertex++) {
            vertex(vertex, into);
            into.advance(0);
        }
        denseColumn = 1;
        denseRow = topOfColumn();
        return dense && symmetric ? (entries + (skew ? -height : height)) / 2 : entries;
    }

    private void readEntry(Row row, String label, Receiver into) {
        long i = denseRow;
        long j = denseColumn;
        if (dense && ++denseRow > height) {
            denseColumn++;
            denseRow = topOfColumn();
        }
        int cells = (dense ? 0 : 2) + (weighted ? 1 : 0);
        row.requireCells(cells);
        if (!dense) {
            i = whole(row, 0, 1, height, "row");
            j = whole(row, 1, 1, width, "column");
        } else if (j > width) {
            throw row.error(0, "The matrix is full before this value.");
        }
        double weight = weighted ? weight(row, cells - 1) : 1;
        checkTriangle(Long.signum(i - j));
        if (!dense || weight != 0) {
            long from = vertex(i, into);
            long to = vertex(columnVertex(j), into);
            into.addEdge(null, from, to, label, properties(weight), symmetric && !skew);
            if (skew && from != to) {
                into.addEdge(null, to, from, label, properties(-weight), false);
            }
        }
    }

    private void checkTriangle(int side) {
        if (symmetric && side != 0 && side == -triangle) {
            throw new IllegalArgumentException("A symmetric matrix stores one triangle, but this has entries in both."
                    + " If it stores them all, write 'general' in its first line.");
        }
        triangle = side != 0 ? side : triangle;
    }

    private long topOfColumn() {
        return symmetric ? denseColumn + (skew ? 1 : 0) : 1;
    }

    private long columnVertex(long column) {
        return height == width ? column : height + column;
    }

    private Object[] properties(double weight) {
        return weighted ? new Object[] {EdgeListHeader.WEIGHT, weight} : NO_WEIGHT;
    }

    private double weight(Row row, int cell) {
        try {
            return numbers.decimal(row, cell);
        } catch (IllegalArgumentException e) {
            throw row.error(cell, "The value " + Wording.quote(row.roughText(cell)) + " " + e.getMessage());
        }
    }

    private static long vertex(long number, Receiver into) {
        return into.vertex(into.vertexIds().read(number), true);
    }

    private static long whole(Row row, int cell, long least, long most, String what) {
        long value = row.plainNumber(cell);
        if (value < least || value > most) {
            throw row.error(
                    cell,
                    "The " + what + " must be a whole number from " + least + " to " + most + ", but is "
                            + Wording.quote(row.roughText(cell)) + ".");
        }
        return value;
    }

    private static boolean nextData(Rows rows) {
        while (rows.next()) {
            if (!rows.row().isComment()) {
                return true;
            }
        }
        return false;
    }
}
