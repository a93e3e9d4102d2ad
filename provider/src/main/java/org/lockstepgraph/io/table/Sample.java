package org.lockstepgraph.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.Numbers;
import org.lockstepgraph.io.text.Row;
import org.lockstepgraph.io.text.Rows;
import org.lockstepgraph.io.text.TextFile;
import org.lockstepgraph.io.text.TextIds;
import org.lockstepgraph.io.text.Wording;

/**
 * The first rows of a file, as one delimiter cuts them.
 *
 * @param fault what ended the sample early, if anything did
 */
record Sample(
        TextFile file,
        byte delimiter,
        List<Line> lines,
        @Nullable Fault fault) {
    private static final int MAX_ROWS = 100;
    private static final int MAX_CHARS = 1 << 20;

    /** A row's cells, without the empty ones at its end; {@code width} counts those too. It ends before line {@code next}. */
    record Line(long number, long next, List<String> cells, int width) {
        String cell(int index) {
            return index < cells.size() ? cells.get(index) : "";
        }

        boolean beginsWithNumbers() {
            return Stream.of(cell(0), cell(1)).allMatch(id -> Numbers.isWhole(id) || TextIds.isPointed(id));
        }
    }

    static Sample read(TextFile file, byte delimiter) {
        List<Line> lines = new ArrayList<>();
        long chars = 0;
        try (var rows = new Rows(file, delimiter, file.options().comments, bytes -> {})) {
            Row row = rows.row();
            while (lines.size() < MAX_ROWS && (chars < MAX_CHARS || lines.size() < 2) && rows.next()) {
                if (!row.isComment()) {
                    List<String> cells = IntStream.range(0, row.filledCount())
                            .mapToObj(cell -> row.roughText(cell).strip())
                            .toList();
                    lines.add(new Line(row.line(), rows.nextLine(), cells, row.count()));
                    chars += cells.stream().mapToInt(cell -> cell.length() + 1).sum();
                }
            }
        } catch (Fault e) {
            return new Sample(file, delimiter, lines, e);
        }
        return new Sample(file, delimiter, lines, null);
    }

    Sample without(int firstLines) {
        return new Sample(file, delimiter, lines.subList(firstLines, lines.size()), fault);
    }

    /** The cells of a header, read again with the checks that a sample goes without. */
    List<String> names(Line header) {
        try (var rows = new Rows(file, delimiter, false, bytes -> {})) {
            rows.skipTo(header.number());
            rows.next();
            Row row = rows.row();
            row.requireCells(row.count());
            return IntStream.range(0, header.cells().size())
                    .mapToObj(cell -> row.text(cell).strip())
                    .toList();
        }
    }

    /** The first details for the report, given the index of the header among the lines, or -1. */
    List<String> details(int header) {
        List<String> details = new ArrayList<>();
        details.add(
                switch (delimiter) {
                    case Rows.BLANKS -> "separated by spaces";
                    case '\t' -> "separated by tabs";
                    default -> "separated by '" + (char) delimiter + "'";
                });
        details.add(
                header < 0 ? "no header" : "header in line " + lines.get(header).number());
        if (header > 0) {
            details.add(Wording.count(header, "row", "rows") + " above the header passed over");
        }
        return details;
    }

    Fault error(Line line, int cell, String cause) {
        return new Fault(file.path(), line.number(), cell + 1, cause);
    }
}
