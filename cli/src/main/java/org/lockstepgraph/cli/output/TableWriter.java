package org.lockstepgraph.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalExplanation;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.jspecify.annotations.Nullable;

/**
 * Results for people: plain values a line each, maps and elements as columns under a header, and a lone map as keys
 * beside values. Columns are fitted to a page of results at a time, so any number of results can be printed.
 */
final class TableWriter {
    private static final int PAGE = 1000;

    /** A longer cell is printed whole, but does not widen its column. */
    private static final int MAX_WIDTH = 60;

    private final Fields fields;
    private final Writer out;

    TableWriter(Fields fields, Writer out) {
        this.fields = fields;
        this.out = out;
    }

    void write(Iterator<?> results) throws IOException {
        for (boolean first = true; results.hasNext(); first = false) {
            List<@Nullable Object> page = new ArrayList<>();
            while (page.size() < PAGE && results.hasNext()) {
                page.add(results.next());
            }
            if (page.stream().noneMatch(Fields::hasParts)) {
                writeValues(page);
            } else if (first && page.size() == 1 && page.get(0) instanceof Map) {
                writeEntries(fields.row(page.get(0)));
            } else {
                out.append(first ? "" : "\n");
                writeRows(page.stream().map(fields::row).toList());
            }
        }
    }

    /** As columns, even if there is only one row. A null is an empty cell. */
    void writeRows(Iterator<Map<String, @Nullable Object>> rows) throws IOException {
        for (boolean first = true; rows.hasNext(); first = false) {
            List<Map<String, @Nullable Object>> page = new ArrayList<>();
            while (page.size() < PAGE && rows.hasNext()) {
                Map<String, @Nullable Object> row = new LinkedHashMap<>(rows.next());
                row.replaceAll((column, value) -> value != null ? value : "");
                page.add(row);
            }
            out.append(first ? "" : "\n");
            writeRows(page);
        }
    }

    private void writeValues(List<@Nullable Object> values) throws IOException {
        for (Object value : values) {
            boolean report = value instanceof TraversalMetrics || value instanceof TraversalExplanation;
            out.append(report ? Text.lines(Text.of(value)) : cell(value)).append('\n');
        }
    }

    private void writeEntries(Map<String, @Nullable Object> entries) throws IOException {
        if (entries.isEmpty()) {
            out.append("{}\n");
            return;
        }
        List<List<String>> lines = new ArrayList<>();
        entries.forEach((key, value) -> lines.add(List.of(cell(key), cell(value))));
        writeAligned(lines, widths(lines));
    }

    private void writeRows(List<Map<String, @Nullable Object>> rows) throws IOException {
        List<String> columns = Fields.columns(rows);
        List<List<String>> lines = new ArrayList<>();
        lines.add(columns.stream().map(Text::line).toList());
        for (var row : rows) {
            lines.add(columns.stream()
                    .map(column -> row.containsKey(column) ? cell(row.get(column)) : "")
                    .toList());
        }
        int[] widths = widths(lines);
        lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
        writeAligned(lines, widths);
    }

    private void writeAligned(List<List<String>> lines, int[] widths) throws IOException {
        for (List<String> cells : lines) {
            var line = new StringBuilder();
            int padding = 0;
            for (int i = 0; i < widths.length; i++) {
                if (!cells.get(i).isEmpty()) {
                    line.append(" ".repeat(padding)).append(cells.get(i));
                    padding = 0;
                }
                padding += Math.max(0, widths[i] - width(cells.get(i))) + 2;
            }
            out.append(line).append('\n');
        }
    }

    private static int[] widths(List<List<String>> lines) {
        int[] widths = new int[lines.get(0).size()];
        for (List<String> cells : lines) {
            Arrays.setAll(widths, i -> Math.max(widths[i], Math.min(MAX_WIDTH, width(cells.get(i)))));
        }
        return widths;
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }

    private static String cell(@Nullable Object value) {
        return Text.line(Text.of(value));
    }
}
