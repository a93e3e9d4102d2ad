package org.lockstepgraph.io.table;

import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.text.Dates;
import org.lockstepgraph.io.text.Numbers;
import org.lockstepgraph.io.text.Row;
import org.lockstepgraph.io.text.Wording;
import org.lockstepgraph.parallel.Job;

/** Reads a whole table to find the types of columns whose header names none. */
final class TypeSurvey {
    private static final Set<String> NOT_FINITE = Set.of("NaN", "nan", "Infinity", "-Infinity", "inf", "-inf");

    /** Meant as a number, and so to be refused as one and not kept as text. An address or a phone number is not. */
    private static final Pattern GROUPED =
            Pattern.compile("-?[1-9]\\d{0,2}((,\\d{3}){2,9}|([,'\\h]\\d{3}){1,9}\\.\\d+|([.\\h]\\d{3}){1,9},\\d+)");

    private static final Set<CellType> NUMBERS = Set.of(CellType.LONG, CellType.DOUBLE);

    private TypeSurvey() {}

    /** Gives each of these columns the one of long, double, bool and date that fits it all, or else string. */
    static void settle(Table table, List<Integer> cells, Job job) {
        if (cells.isEmpty()) {
            return;
        }
        @Nullable CellType[] types = new CellType[table.fields.size()];
        job.stage("finding types", table.file.size());
        table.forEachRow(job::advance, row -> {
            job.checkCancelled();
            if (row.isComment() || !row.hasCells(types.length) || row.repeats(table.header)) {
                return;
            }
            for (int cell : cells) {
                if (types[cell] != CellType.STRING && !row.isEmpty(cell)) {
                    CellType before = types[cell];
                    types[cell] = common(before, narrowest(row, cell, table.file.options().dateFormat));
                    if (before != null && types[cell] == CellType.STRING) {
                        table.details.add(Wording.quote(table.fields.get(cell).name())
                                + " read as text because of line " + row.line());
                    }
                }
            }
        });
        for (int cell : cells) {
            CellType type = types[cell];
            table.fields.set(cell, table.fields.get(cell).withType(type != null ? type : CellType.STRING));
        }
    }

    private static CellType common(@Nullable CellType soFar, CellType needed) {
        if (soFar == null || soFar == needed) {
            return needed;
        }
        return NUMBERS.contains(soFar) && NUMBERS.contains(needed) ? CellType.DOUBLE : CellType.STRING;
    }

    private static CellType narrowest(Row row, int cell, @Nullable DateTimeFormatter dateFormat) {
        if (row.plainNumber(cell) != Row.NOT_PLAIN) {
            return CellType.LONG;
        }
        String text = row.roughText(cell).strip();
        if (Numbers.isWhole(text)) {
            // A number would lose the zeros of a postal code.
            return Long.toString(Long.parseLong(text)).equals(text) ? CellType.LONG : CellType.STRING;
        } else if (Numbers.looksNumeric(text) || NOT_FINITE.contains(text)) {
            return text.chars().skip(1).allMatch(Character::isDigit) && !text.startsWith(".")
                    ? CellType.STRING
                    : CellType.DOUBLE;
        } else if (GROUPED.matcher(text).matches()) {
            return CellType.DOUBLE;
        } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return CellType.BOOL;
        }
        return Dates.looksLikeDate(text, dateFormat) ? CellType.DATE : CellType.STRING;
    }
}
