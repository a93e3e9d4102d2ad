package org.lockstepgraph.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.regex.Pattern;
import org.lockstepgraph.io.table.Table.Field;
import org.lockstepgraph.io.table.Table.Role;
import org.lockstepgraph.io.table.Table.Shape;
import org.lockstepgraph.io.text.Dates;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.Numbers;
import org.lockstepgraph.io.text.ReadOptions;
import org.lockstepgraph.io.text.Row;
import org.lockstepgraph.io.text.Wording;

/** Turns the cells of a table's rows into properties. An empty cell is no property. */
final class Cells {
    private static final Pattern BETWEEN_VALUES = Pattern.compile("(?<!\\\\);");

    private final Field[] fields;
    private final ReadOptions options;
    private final Numbers numbers;
    private final int propertyCount;

    Cells(Table table) {
        fields = table.fields.toArray(Field[]::new);
        propertyCount = (int) Arrays.stream(fields).filter(Field::isProperty).count();
        options = table.file.options();
        numbers = new Numbers(table.delimiter, options.decimalComma);
    }

    /** The row's keys and values in turn. */
    Object[] properties(Row row) {
        Object[] keyValues = new Object[2 * propertyCount];
        int size = 0;
        for (int cell = 0; cell < fields.length; cell++) {
            Field field = fields[cell];
            if (field.isProperty() && !row.isEmpty(cell)) {
                Object value = read(field, row, cell);
                if (field.shape() != Shape.ONE
                        && field.shape() != Shape.LIST
                        && value instanceof Collection<?> values) {
                    keyValues = Arrays.copyOf(keyValues, keyValues.length + 2 * values.size());
                    for (Object each : values) {
                        keyValues[size++] = field.name();
                        keyValues[size++] = each;
                    }
                } else {
                    keyValues[size++] = field.name();
                    keyValues[size++] = value;
                }
            } else if (field.role() == Role.UNNAMED && !row.isEmpty(cell)) {
                throw row.error(cell, "The column holds a value, but the header gives it no name.");
            }
        }
        return size == keyValues.length ? keyValues : Arrays.copyOf(keyValues, size);
    }

    private Object read(Field field, Row row, int cell) {
        try {
            if (field.shape() != Shape.ONE) {
                return values(field, row.text(cell));
            }
            return field.type() == CellType.DOUBLE ? numbers.decimal(row, cell) : value(field.type(), row, cell);
        } catch (Fault e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw row.error(cell, "The " + field.name() + " " + Wording.quote(row.text(cell)) + " " + e.getMessage());
        }
    }

    private Collection<Object> values(Field field, String text) {
        Collection<Object> values = field.shape() == Shape.DISTINCT ? new LinkedHashSet<>() : new ArrayList<>();
        for (String part : BETWEEN_VALUES.split(text, -1)) {
            if (!part.isBlank()) {
                values.add(value(field.type(), part.strip().replace("\\;", ";")));
            }
        }
        return values;
    }

    private Object value(CellType type, Row row, int cell) {
        long plain = row.plainNumber(cell);
        if (plain != Row.NOT_PLAIN && type == CellType.LONG) {
            return plain;
        } else if (plain != Row.NOT_PLAIN && type == CellType.INT && plain <= Integer.MAX_VALUE) {
            return (int) plain;
        }
        return value(
                type, type == CellType.STRING ? row.text(cell) : row.text(cell).strip());
    }

    private Object value(CellType type, String text) {
        return switch (type) {
            case BOOL -> Numbers.truth(text);
            case BYTE -> (byte) numbers.whole(text, Byte.MIN_VALUE, Byte.MAX_VALUE);
            case SHORT -> (short) numbers.whole(text, Short.MIN_VALUE, Short.MAX_VALUE);
            case INT -> (int) numbers.whole(text, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case LONG -> numbers.whole(text, Long.MIN_VALUE, Long.MAX_VALUE);
            case FLOAT -> numbers.single(text);
            case DOUBLE -> numbers.decimal(text);
            case STRING -> text;
            case DATE -> Dates.parse(text, options.dateFormat);
        };
    }
}
