package org.lockstepgraph.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.lockstepgraph.io.table.Table.Field;
import org.lockstepgraph.io.table.Table.Role;
import org.lockstepgraph.io.text.CsvText;
import org.lockstepgraph.io.text.Wording;

/** Reads the header of Amazon Neptune's Gremlin CSV. A column without a type holds strings. */
final class NeptuneHeader {
    private static final Map<String, Role> SYSTEM_COLUMNS =
            Map.of("~id", Role.ID, "~label", Role.LABEL, "~from", Role.FROM, "~to", Role.TO);

    private NeptuneHeader() {}

    static Optional<Table> find(List<Sample> samples) {
        return Header.find(samples, cell -> SYSTEM_COLUMNS.containsKey(cell.toLowerCase(Locale.ROOT)), any -> true)
                .map(NeptuneHeader::table);
    }

    private static Table table(Header header) {
        var table = new Table(header.sample(), header.index());
        table.guarded = table.header.stream().anyMatch(CsvText.GUARDED_COLUMN::equalsIgnoreCase);
        for (String name : table.header) {
            table.fields.add(field(table.guarded ? CsvText.unguard(name) : name, header, table.fields.size()));
        }
        HeaderFields.check(table, header);
        boolean edges = table.holdsEdges();
        if (edges != (table.cell(Role.TO) != Table.ABSENT) || (!edges && table.cell(Role.ID) == Table.ABSENT)) {
            throw header.error(Table.ABSENT, "A header needs ~id for vertices, or ~from and ~to for edges.");
        }
        return table;
    }

    private static Field field(String name, Header header, int cell) {
        Role role = SYSTEM_COLUMNS.get(name.toLowerCase(Locale.ROOT));
        if (role != null) {
            return Field.of(role);
        } else if (name.isEmpty() || name.equalsIgnoreCase(CsvText.GUARDED_COLUMN)) {
            return Field.of(Role.UNNAMED);
        } else if (name.startsWith("~")) {
            throw header.error(cell, Wording.quote(name) + " is not ~id, ~label, ~from or ~to.");
        }
        return HeaderFields.property(name, header, cell);
    }
}
