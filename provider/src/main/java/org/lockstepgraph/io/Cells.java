package org.lockstepgraph.io;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.lockstepgraph.io.Table.Field;
import org.lockstepgraph.io.Table.Role;
import org.lockstepgraph.io.text.Wording;

/** Turns the cells of a table's rows into properties. An empty cell is no property. */
final class Cells {
    private static final Pattern BETWEEN_VALUES = Pattern.compile("(?<!\\\\);");

    private final Field[] fields;
    private final ReadOptions options;
    private final Numbers numbers;
    private final int propertyCount;

    Cells(Table table) {
        fields = table.fields().toArray(Field[]::new);
        propertyCount = (int) Arrays.stream(fields)
                .filter(field -> field.role() == Role.PROPERTY)
                .count();
        options = table.file().options();
        numbers = new Numbers(table.delimiter(), options.decimalComma);
    }

    /** The row's keys and values in turn. */
    Object[] properties(Row row) {
        Object[] keyValues = new Object[2 * propertyCount];
        int size = 0;
        for (int cell = 0; cell < fields.length; cell++) {
            Field field = fields[cell];
            if (field.role() == Role.PROPERTY && !row.isEmpty(cell)) {
                Object value = read(field, row, cell);
                if (field.several() && value instanceof Set<?> values) {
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
            if (field.several()) {
                return values(field.type(), row.text(cell));
            }
            return field.type() == CellType.DOUBLE ? numbers.decimal(row, cell) : value(field.type(), row, cell);
        } catch (LoadException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw row.error(cell, "The " + field.name() + " " + Wording.quote(row.text(cell)) + " " + e.getMessage());
        }
    }

    private Set<Object> values(CellType type, String text) {
        Set<Object> values = new LinkedHashSet<>();
        for (String part : BETWEEN_VALUES.split(text, -1)) {
            if (!part.isBlank()) {
                values.add(value(type, part.strip().replace("\\;", ";")));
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
            case BOOL -> bool(text);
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

    private static boolean bool(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> true;
            case "false", "no", "0" -> false;
            default -> throw new IllegalArgumentException("is not true or false.");
        };
    }
}
