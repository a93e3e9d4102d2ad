package org.lockstepgraph.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lockstepgraph.io.table.Table.Field;
import org.lockstepgraph.io.table.Table.Role;
import org.lockstepgraph.io.table.Table.Shape;
import org.lockstepgraph.io.text.TextFile;
import org.lockstepgraph.io.text.Wording;
import org.lockstepgraph.parallel.Job;

/** Reads the header of the CSV that {@code neo4j-admin import} takes. A column without a type holds strings. */
final class Neo4jHeader {
    /** A name, a keyword, an id space and options. */
    private static final Pattern SYSTEM = Pattern.compile(
            "(?is)([^:]*):\\s*(ID|START_ID|END_ID|LABEL|TYPE|IGNORE)\\s*(?:\\(([^)]*)\\))?\\s*(?:\\{(.*)})?");

    private static final Map<String, Role> ROLES = Map.of(
            "ID", Role.ID,
            "START_ID", Role.FROM,
            "END_ID", Role.TO,
            "LABEL", Role.LABEL,
            "TYPE", Role.LABEL,
            "IGNORE", Role.IGNORED);
    private static final Pattern LABEL_OPTION = Pattern.compile("(?i)label\\s*:\\s*['\"]?([^,'\"]+)");
    private static final String TEXT_TYPES = "(?i):\\s*(char|point|time|localtime|duration)((\\[])?)\\s*(\\{.*})?$";

    /** What the names of a table's parts, and of its header, end in. */
    private static final String PART = "(?i)([-_. ](header|(part)?[-_]?\\d+))+$";

    private Neo4jHeader() {}

    static Optional<Header> find(List<Sample> samples) {
        return Header.find(samples, cell -> SYSTEM.matcher(cell).matches(), Header::hasOnlyTitlesAbove);
    }

    /** The table of the rows in a file, which is the header's own or else has none. */
    static Table table(Header header, TextFile rows, Job job) {
        var table = new Table(header.sample(), header.index());
        List<String> names = table.header;
        if (!rows.equals(table.file)) {
            table = new Table(new Sample(rows, table.delimiter, List.of(), null), Table.ABSENT);
            table.details.set(1, "header in " + header.sample().file().path().getFileName());
        }
        for (String name : names) {
            table.fields.add(field(name, header, table));
        }
        HeaderFields.check(table, header);
        boolean edges = table.holdsEdges();
        int id = table.cell(Role.ID);
        if (edges != (table.cell(Role.TO) != Table.ABSENT) || (!edges && id == Table.ABSENT)) {
            throw header.error(Table.ABSENT, "A header needs :ID for vertices, or :START_ID and :END_ID for edges.");
        }
        if (id != Table.ABSENT && table.fields.get(id).isProperty() && !rows.options().stringIds) {
            TypeSurvey.settle(table, List.of(id), job);
            if (table.fields.get(id).type() != CellType.LONG) {
                table.fields.set(id, table.fields.get(id).withType(CellType.STRING));
            }
        }
        if (table.impliedLabel == null) {
            table.impliedLabel = labelInName(header.sample().file().stem(), table);
        }
        if (table.cell(Role.LABEL) == Table.ABSENT) {
            table.details.add("label " + Wording.quote(table.defaultLabel()));
        }
        return table;
    }

    private static Field field(String text, Header header, Table table) {
        Matcher system = SYSTEM.matcher(text);
        if (text.isEmpty()) {
            return Field.of(Role.UNNAMED);
        } else if (!system.matches()) {
            String known = text.replaceFirst(TEXT_TYPES, ":string$2").replaceFirst("(?i):\\s*localdatetime", ":date");
            if (known.endsWith("}")) {
                throw header.error(table.fields.size(), "Options in braces are not read for a property. Remove them.");
            }
            Field field = HeaderFields.property(known, header, table.fields.size());
            return field.shape() == Shape.ONE
                    ? field
                    : new Field(Role.PROPERTY, field.name(), field.type(), Shape.LIST, "");
        }
        Role role = Objects.requireNonNull(ROLES.get(system.group(2).toUpperCase(Locale.ROOT)));
        Matcher label = LABEL_OPTION.matcher(Objects.requireNonNullElse(system.group(4), ""));
        if (label.find()) {
            table.impliedLabel = label.group(1).strip();
        }
        String name = role == Role.ID ? system.group(1).strip() : "";
        String space = Objects.requireNonNullElse(system.group(3), "").strip();
        return new Field(role, name, CellType.STRING, Shape.ONE, space);
    }

    /** {@code Person.csv} holds the label Person, and {@code Person_knows_Person.csv} the label knows. */
    private static String labelInName(String stem, Table table) {
        String name = stem.replaceFirst(PART, "");
        if (table.holdsEdges()) {
            Matcher between = Pattern.compile("(?i)" + space(table, Role.FROM) + "[_-](.+)[_-]" + space(table, Role.TO))
                    .matcher(name);
            return between.matches() ? between.group(1) : name;
        }
        return name;
    }

    private static String space(Table table, Role end) {
        return Pattern.quote(table.fields.get(table.cell(end)).space());
    }
}
