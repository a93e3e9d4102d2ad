package org.lockstepgraph.io.table;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.lockstepgraph.io.text.FormatReader;
import org.lockstepgraph.io.text.Numbers;
import org.lockstepgraph.io.text.Receiver;
import org.lockstepgraph.io.text.Row;
import org.lockstepgraph.io.text.Rows;
import org.lockstepgraph.io.text.TextFile;

/** In each row a vertex, perhaps with a colon, and then the targets of its edges. Vertices are added as they are named. */
record AdjacencyList(Sample sample) implements FormatReader {
    /**
     * Whether the rows are too ragged to be an edge list with a few bad ones: each begins with another vertex, they have
     * three widths or more, one of them above three, and none that three quarters share.
     */
    static boolean fits(Sample sample) {
        List<Sample.Line> lines = sample.lines();
        Map<Integer, Long> widths =
                lines.stream().collect(groupingBy(line -> line.cells().size(), counting()));
        return widths.size() >= 3
                && Collections.max(widths.keySet()) > 3
                && 4 * Collections.max(widths.values()) < 3L * lines.size()
                && lines.stream().map(line -> line.cell(0)).distinct().count() == lines.size()
                // Words may be prose, and decimals weights.
                && lines.stream()
                        .flatMap(line -> line.cells().stream())
                        .allMatch(cell -> Numbers.isWhole(withoutColon(cell)));
    }

    @Override
    public boolean holdsVertices() {
        return false;
    }

    @Override
    public long read(boolean edges, Receiver into) {
        TextFile file = sample.file();
        boolean hasHeader = Boolean.TRUE.equals(file.options().header);
        sample.details(hasHeader ? 0 : Table.ABSENT).forEach(into::note);
        String label = file.edgeLabel(Edge.DEFAULT_LABEL);
        long count = 0;
        try (var rows = new Rows(file, sample.delimiter(), file.options().comments, into::advance)) {
            Row row = rows.row();
            row.allowAnyWidth();
            rows.skipTo(hasHeader ? sample.lines().get(0).next() : 1);
            while (rows.next()) {
                try {
                    if (!row.isComment()) {
                        read(row, label, into);
                        count++;
                    }
                } catch (IllegalArgumentException e) {
                    into.reject(row.error(Table.ABSENT, e));
                }
            }
        }
        return count;
    }

    private static void read(Row row, String label, Receiver into) {
        row.requireCells(row.filledCount());
        Object source = into.vertexIds().read(withoutColon(row.id(0)));
        int first = row.filledCount() > 1 && row.is(1, ":") ? 2 : 1;
        Object[] targets = new Object[row.filledCount() - first];
        for (int i = 0; i < targets.length; i++) {
            targets[i] = into.vertexIds().read(row, first + i);
        }
        long from = into.vertex(source, true);
        for (Object target : targets) {
            into.addNeighbour(from, into.vertex(target, true), label);
        }
    }

    private static String withoutColon(String id) {
        return id.length() > 1 && id.endsWith(":") ? id.substring(0, id.length() - 1) : id;
    }
}
