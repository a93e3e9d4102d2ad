package org.lockstepgraph.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lockstepgraph.io.table.Table.Field;
import org.lockstepgraph.io.table.Table.Role;
import org.lockstepgraph.io.table.Table.Shape;
import org.lockstepgraph.io.text.Wording;

/** What headers of every format share: the spelling {@code name:type}, and that no column stands twice. */
final class HeaderFields {
    /** A name, in which {@code \:} is a colon, then a type, a cardinality and brackets for several values. */
    private static final Pattern TYPED =
            Pattern.compile("(?is)(.*[^\\\\]):\\s*(\\w+)\\s*(?:\\((single|set|list)\\))?\\s*(\\[])?");

    private HeaderFields() {}

    /** The property of a header cell that names a type; {@code cell} says where it stands. */
    static Optional<Field> typed(String text, Header header, int cell) {
        Matcher typed = TYPED.matcher(text);
        if (!typed.matches()) {
            return Optional.empty();
        }
        CellType type = CellType.named(typed.group(2))
                .orElseThrow(() -> header.error(
                        cell,
                        Wording.quote(typed.group(2)) + " is not one of the types "
                                + List.of(CellType.values()).toString().toLowerCase(Locale.ROOT)
                                + ". Write a colon in a name as \\:."));
        Shape shape = Shape.ONE;
        if (typed.group(4) != null) {
            if ("single".equalsIgnoreCase(typed.group(3))) {
                throw header.error(cell, "A column cannot be both (single) and an array.");
            }
            shape = "list".equalsIgnoreCase(typed.group(3)) ? Shape.REPEATED : Shape.DISTINCT;
        }
        return Optional.of(new Field(Role.PROPERTY, name(typed.group(1)), type, shape, ""));
    }

    /** A property that holds strings unless its cell names a type. */
    static Field property(String text, Header header, int cell) {
        return typed(text, header, cell).orElseGet(() -> Field.property(name(text), CellType.STRING));
    }

    static String name(String text) {
        return text.strip().replace("\\:", ":");
    }

    /** A key may have a column for each of its types. */
    static void check(Table table, Header header) {
        boolean edges = table.holdsEdges();
        Set<Object> seen = new HashSet<>();
        for (int cell = 0; cell < table.fields.size(); cell++) {
            Field field = table.fields.get(cell);
            Role role = field.role();
            if (role != Role.UNNAMED
                    && role != Role.IGNORED
                    && !seen.add(role == Role.PROPERTY ? List.of(field.name(), field.type()) : role)) {
                throw header.error(
                        cell, "The column " + Wording.quote(header.line().cell(cell)) + " stands twice.");
            } else if (edges && (field.shape() == Shape.DISTINCT || field.shape() == Shape.REPEATED)) {
                throw header.error(cell, "An edge's property has one value, so its column cannot be an array.");
            }
        }
    }
}
