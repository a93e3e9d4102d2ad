package org.lockstepgraph.io.table;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.table.Table.Field;
import org.lockstepgraph.io.table.Table.Role;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.Numbers;
import org.lockstepgraph.io.text.Wording;
import org.lockstepgraph.parallel.Job;

/** A column of results in CSV: an id and a value in each row, or values alone, with or without a header. Internal. */
public final class ValueTable {
    private final Table table;

    ValueTable(Sample sample, String key, Job job) {
        var header = new Header(sample, 0);
        Boolean stated = sample.file().options().header;
        table = new Table(sample, (stated != null ? stated : looksLikeHeader(header, key)) ? 0 : Table.ABSENT);
        table.comments = sample.file().options().comments && table.header.isEmpty();
        List<String> names = table.header;
        int width = names.isEmpty() ? header.line().width() : names.size();
        int id = IntStream.range(0, names.size())
                .filter(cell -> isId(names.get(cell)))
                .findFirst()
                .orElse(width > 1 ? 0 : Table.ABSENT);
        int value = width <= 2 && id < 1 ? width - 1 : width == 2 ? 0 : names.indexOf(key);
        if (value == Table.ABSENT || value == id) {
            throw header.error(
                    Table.ABSENT,
                    "A row must be an id and a value, unless the header has a column " + Wording.quote(key) + ".");
        }
        for (int cell = 0; cell < width; cell++) {
            table.fields.add(Field.of(cell == id ? Role.ID : Role.IGNORED));
        }
        Field typed = names.isEmpty()
                ? null
                : HeaderFields.typed(names.get(value), header, value).orElse(null);
        table.fields.set(value, Field.property(key, typed != null ? typed.type() : CellType.STRING));
        TypeSurvey.settle(table, typed != null ? List.of() : List.of(value), job);
    }

    public boolean hasIds() {
        return table.cell(Role.ID) != Table.ABSENT;
    }

    /** Gives each row's id, or nothing, and its value, or null. A row that the action refuses is {@code rejected}. */
    public void forEach(BiConsumer<String, @Nullable Object> action, Consumer<Fault> rejected) {
        var cells = new Cells(table);
        int id = table.cell(Role.ID);
        table.forEachRow(bytes -> {}, row -> {
            try {
                if (!row.isComment()) {
                    row.requireCells(table.fields.size());
                    Object[] property = cells.properties(row);
                    action.accept(id == Table.ABSENT ? "" : row.id(id), property.length == 0 ? null : property[1]);
                }
            } catch (IllegalArgumentException e) {
                rejected.accept(row.error(id, e));
            }
        });
    }

    private static boolean looksLikeHeader(Header header, String key) {
        List<String> cells = header.line().cells();
        int last = cells.size() - 1;
        return cells.contains(key)
                || cells.stream().anyMatch(ValueTable::isId)
                || (cells.stream().noneMatch(cell -> Numbers.looksNumeric(cell) || cell.matches("(?i)-?(nan|inf.*)"))
                        && header.line().width() == cells.size()
                        && header.below().stream().anyMatch(line -> Numbers.looksNumeric(line.cell(last))));
    }

    private static boolean isId(String name) {
        return VertexTableHeader.isId(name) || name.matches("(?i)~id|vertex|node");
    }
}
