package org.lockstepgraph.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.text.CsvText;

/** RFC 4180 with a header. The header depends on every row, so the rows are held in memory. */
final class CsvWriter {
    private final Fields fields;
    private final Writer out;

    CsvWriter(Fields fields, Writer out) {
        this.fields = fields;
        this.out = out;
    }

    void write(Iterator<?> results) throws IOException {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        results.forEachRemaining(result -> rows.add(fields.row(result)));
        List<String> columns = Fields.columns(rows);
        if (!columns.isEmpty()) {
            write(columns, rows.iterator());
        }
    }

    /** Where the columns are known beforehand, nothing is held. */
    void write(List<String> columns, Iterator<Map<String, @Nullable Object>> rows) throws IOException {
        writeRow(columns.stream().map(CsvWriter::cell));
        while (rows.hasNext()) {
            var row = rows.next();
            writeRow(columns.stream().map(column -> cell(row.get(column))));
        }
    }

    private void writeRow(Stream<String> cells) throws IOException {
        String line = cells.collect(Collectors.joining(","));
        // Readers pass over an empty line, and the row would be lost.
        out.append(line.isEmpty() ? "\"\"" : line).append('\n');
    }

    private static String cell(@Nullable Object value) {
        if (value == null) {
            return "";
        }
        String text = Text.lines(Text.of(value));
        return CsvText.quote(value instanceof Number ? text : CsvText.guard(text));
    }
}
