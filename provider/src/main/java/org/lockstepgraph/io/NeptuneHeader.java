package org.lockstepgraph.io;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.lockstepgraph.io.Table.Field;
import org.lockstepgraph.io.Table.Role;
import org.lockstepgraph.io.text.Wording;

/** Reads the header of Amazon Neptune's Gremlin CSV. A column without a type holds strings. */
final class NeptuneHeader {
    private static final Map<String, Role> SYSTEM_COLUMNS =
            Map.of("~id", Role.ID, "~label", Role.LABEL, "~from", Role.FROM, "~to", Role.TO);

    private record Found(Sample sample, int index) {
        Sample.Line line() {
            return sample.lines().get(index);
        }
    }

    private NeptuneHeader() {}

    /** The table under the first row that names a system column, with the delimiter that finds most of those. */
    static Optional<Table> find(List<Sample> samples) {
        List<Found> found = new ArrayList<>();
        for (Sample sample : samples) {
            sample.lines().stream()
                    .filter(line -> systemColumns(line) > 0)
                    .findFirst()
                    .ifPresent(
                            line -> found.add(new Found(sample, sample.lines().indexOf(line))));
        }
        return found.stream()
                .max(Comparator.comparingLong((Found each) -> systemColumns(each.line()))
                        .thenComparing(each -> each.line().cells().size() > 1)
                        // In a table of ids alone, a comma is still the format's delimiter.
                        .thenComparing(each -> each.sample().delimiter() == ','))
                .map(NeptuneHeader::table);
    }

    private static long systemColumns(Sample.Line line) {
        return line.cells().stream()
                .filter(cell -> SYSTEM_COLUMNS.containsKey(cell.toLowerCase(Locale.ROOT)))
                .count();
    }

    private static Table table(Found found) {
        Sample sample = found.sample();
        Sample.Line header = found.line();
        List<Field> fields = new ArrayList<>();
        for (String name : sample.names(header)) {
            fields.add(field(name, sample, header, fields.size()));
        }
        HeaderFields.check(fields, sample, header);
        boolean edges = fields.contains(Field.of(Role.FROM));
        if (edges != fields.contains(Field.of(Role.TO)) || (!edges && !fields.contains(Field.of(Role.ID)))) {
            throw sample.error(header, Table.ABSENT, "A header needs ~id for vertices, or ~from and ~to for edges.");
        }
        return new Table(
                sample.file(),
                FileFormat.NEPTUNE_CSV,
                sample.delimiter(),
                false,
                false,
                header.number() + 1,
                header.cells(),
                fields,
                sample.details(found.index()));
    }

    private static Field field(String name, Sample sample, Sample.Line header, int cell) {
        Role role = name.isEmpty() ? Role.UNNAMED : SYSTEM_COLUMNS.get(name.toLowerCase(Locale.ROOT));
        if (role != null) {
            return Field.of(role);
        } else if (name.startsWith("~")) {
            throw sample.error(header, cell, Wording.quote(name) + " is not ~id, ~label, ~from or ~to.");
        }
        return HeaderFields.typed(name, sample, header, cell)
                .orElseGet(() -> Field.property(HeaderFields.name(name), CellType.STRING));
    }
}
