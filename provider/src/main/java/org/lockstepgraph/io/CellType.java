package org.lockstepgraph.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.lockstepgraph.parallel.Job;

/** The types that a header can name. */
enum CellType {
    BOOL,
    BYTE,
    SHORT,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    STRING,
    DATE;

    private static final Map<String, CellType> OTHER_NAMES = Map.of("boolean", BOOL, "integer", INT, "datetime", DATE);

    static Optional<CellType> named(String name) {
        return Arrays.stream(values())
                .filter(type -> type.name().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> Optional.ofNullable(OTHER_NAMES.get(name.toLowerCase(Locale.ROOT))));
    }

    /** Reads the whole table to find, for each of these columns, the first of long, double and string to fit it all. */
    static Map<Integer, CellType> infer(Table table, List<Integer> cells, Job job) {
        CellType[] types = new CellType[table.fields().size()];
        Arrays.fill(types, LONG);
        if (!cells.isEmpty()) {
            job.stage("finding types", table.file().size());
            table.forEachRow(job::advance, row -> {
                job.checkCancelled();
                for (int cell : cells) {
                    if (types[cell] != STRING && cell < row.count() && !row.isComment() && !row.isEmpty(cell)) {
                        CellType needed = narrowest(row, cell);
                        types[cell] = needed.compareTo(types[cell]) > 0 ? needed : types[cell];
                    }
                }
            });
        }
        Map<Integer, CellType> inferred = new HashMap<>();
        cells.forEach(cell -> inferred.put(cell, types[cell]));
        return inferred;
    }

    private static CellType narrowest(Row row, int cell) {
        if (row.plainNumber(cell) != Row.NOT_PLAIN) {
            return LONG;
        }
        String text = row.roughText(cell);
        if (Numbers.isWhole(text)) {
            // A number would lose the zeros of a postal code.
            return Long.toString(Long.parseLong(text)).equals(text) ? LONG : STRING;
        }
        return Numbers.looksNumeric(text) && !text.matches("[+-]?\\d+") ? DOUBLE : STRING;
    }
}
