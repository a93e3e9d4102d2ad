package org.lockstepgraph.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.procedure.Outcome;
import org.lockstepgraph.snapshot.DoubleColumn;

/** How an algorithm's outcome is printed. Rows are written as they are made, however many there are. Internal. */
public enum OutcomeFormat {
    TABLE,
    JSON,
    CSV,
    /** LDBC Graphalytics' reference outputs: values parted by a space, with no header. */
    GRAPHALYTICS;

    public void write(Outcome outcome, Graph graph, Writer out) throws IOException {
        var fields = new Fields(graph);
        if (outcome instanceof Outcome.Rows rows) {
            switch (this) {
                case TABLE -> new TableWriter(fields, out).writeRows(rows.byId().iterator());
                case JSON -> new JsonWriter(fields, out).write(rows.byId().iterator());
                case CSV ->
                    new CsvWriter(fields, out).write(rows.columns(), rows.byId().iterator());
                case GRAPHALYTICS -> writeGraphalytics(rows, out);
            }
        } else {
            Format format = this == JSON ? Format.JSON : this == CSV ? Format.CSV : Format.TABLE;
            format.write(outcome.forGremlin(graph).iterator(), graph, out);
        }
    }

    private static void writeGraphalytics(Outcome.Rows rows, Writer out) throws IOException {
        Object notReached = rows.table().values() instanceof DoubleColumn ? "Infinity" : Long.MAX_VALUE;
        List<String> columns = rows.columns();
        for (Iterator<Map<String, @Nullable Object>> all = rows.byId().iterator(); all.hasNext(); ) {
            Map<String, @Nullable Object> row = all.next();
            List<String> cells = new ArrayList<>();
            for (String column : columns) {
                Object value = row.get(column);
                cells.add(Text.line(Text.of(value != null ? value : notReached)));
            }
            out.append(String.join(" ", cells)).append('\n');
        }
    }
}
