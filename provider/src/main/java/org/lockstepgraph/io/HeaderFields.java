package org.lockstepgraph.io;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lockstepgraph.io.Table.Field;
import org.lockstepgraph.io.Table.Role;
import org.lockstepgraph.io.text.Wording;

/** What headers of every format share: the spelling {@code name:type}, and that no column stands twice. */
final class HeaderFields {
    /** A name, in which {@code \:} is a colon, then a type, a cardinality and brackets for several values. */
    private static final Pattern TYPED =
            Pattern.compile("(?is)(.*[^\\\\]):\\s*(\\w+)\\s*(?:\\((single|set)\\))?\\s*(\\[])?");

    private HeaderFields() {}

    /** The property of a header cell that names a type; {@code cell} says where it stands. */
    static Optional<Field> typed(String text, Sample sample, Sample.Line header, int cell) {
        Matcher typed = TYPED.matcher(text);
        if (!typed.matches()) {
            return Optional.empty();
        }
        CellType type = CellType.named(typed.group(2))
                .orElseThrow(() -> sample.error(
                        header,
                        cell,
                        Wording.quote(typed.group(2)) + " is not one of the types "
                                + List.of(CellType.values()).toString().toLowerCase(Locale.ROOT)
                                + ". Write a colon in a name as \\:."));
        boolean several = typed.group(4) != null;
        if (several && "single".equalsIgnoreCase(typed.group(3))) {
            throw sample.error(header, cell, "A column cannot be both (single) and an array.");
        }
        return Optional.of(new Field(Role.PROPERTY, name(typed.group(1)), type, several));
    }

    static String name(String text) {
        return text.strip().replace("\\:", ":");
    }

    static void check(List<Field> fields, Sample sample, Sample.Line header) {
        boolean edges = fields.contains(Field.of(Role.FROM));
        Set<Object> seen = new HashSet<>();
        for (int cell = 0; cell < fields.size(); cell++) {
            Field field = fields.get(cell);
            if (field.role() != Role.UNNAMED
                    && !seen.add(field.role() == Role.PROPERTY ? field.name() : field.role())) {
                throw sample.error(header, cell, "The column " + Wording.quote(header.cell(cell)) + " stands twice.");
            } else if (edges && field.several()) {
                throw sample.error(header, cell, "An edge's property has one value, so its column cannot be an array.");
            }
        }
    }
}
