package org.lockstepgraph.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.lockstepgraph.io.text.CsvText;
import org.lockstepgraph.io.text.Wording;

/** One table of Neptune-style CSV. A key with values of several types has a column for each. */
final class CsvWriter {
    static final Pattern FILES = Pattern.compile("(vertices|edges)\\.csv");

    private record Column(String key, Scalar type, boolean several) {}

    private final List<Column> columns = new ArrayList<>();
    private final boolean guarded;
    private final Losses losses;
    private final Writer out;

    private CsvWriter(List<String> systemColumns, Schema schema, boolean guarded, Losses losses, Writer out)
            throws IOException {
        this.guarded = guarded;
        this.losses = losses;
        this.out = out;
        var header = new StringJoiner(",");
        systemColumns.forEach(header::add);
        schema.keys().forEach((name, key) -> key.types.forEach(type -> header.add(cell(addColumn(name, key, type)))));
        if (guarded) {
            header.add(CsvText.GUARDED_COLUMN);
        }
        out.write(header + "\n");
    }

    /** {@code forPeople} keeps text from becoming a formula. */
    static Walk.Counts write(Walk walk, boolean forPeople, Losses losses, Output folder) throws IOException {
        Schema ofVertices = Schema.ofVertices(walk, losses);
        Schema ofEdges = Schema.ofEdges(walk, losses);
        boolean guarded = forPeople && (ofVertices.hasFormulas() || ofEdges.hasFormulas());
        try (Writer vertexText = Output.text(folder.open("vertices.csv"));
                Writer edgeText = Output.text(folder.open("edges.csv"))) {
            var vertices = new CsvWriter(List.of("~id", "~label"), ofVertices, guarded, losses, vertexText);
            var edges = new CsvWriter(List.of("~id", "~from", "~to", "~label"), ofEdges, guarded, losses, edgeText);
            return new Walk.Counts(
                    walk.vertices("writing", vertex -> vertices.row(vertex)),
                    walk.edges(
                            "writing",
                            edge -> edges.row(
                                    edge, edge.outVertex().id(), edge.inVertex().id())));
        }
    }

    /** Returns the column's header. */
    private String addColumn(String name, Schema.Key key, Scalar type) {
        if (!name.equals(name.strip()) || name.endsWith("\\")) {
            throw new IllegalArgumentException("A header of CSV cannot hold the key " + Wording.quote(name)
                    + ", which has a space or a backslash at an end. Export to GraphML or GraphSON.");
        } else if (key.several && key.types.size() > 1) {
            losses.add(name, "a vertex's values of different types may change their order.");
        }
        columns.add(new Column(name, type, key.several));
        return name.replace(":", "\\:") + ":" + type + (key.repeats ? "(list)" : "") + (key.several ? "[]" : "");
    }

    private void row(Element element, Object... ends) throws IOException {
        var row = new StringJoiner(",", "", guarded ? ",\n" : "\n");
        row.add(cell(element.id()));
        for (Object end : ends) {
            row.add(cell(end));
        }
        row.add(cell(element.label()));
        Map<String, List<Object>> values = Schema.values(element);
        for (Column column : columns) {
            row.add(cell(column, values.getOrDefault(column.key, List.of())));
        }
        out.write(row.toString());
    }

    private String cell(Column column, List<Object> values) {
        var several = new StringJoiner(";");
        for (Object value : values) {
            if (Scalar.of(value) != column.type) {
                continue;
            } else if (!Scalar.covers(value)) {
                losses.changedType(column.key, value, "text");
            } else if (value.equals("")) {
                losses.add(column.key, "empty strings are left out.");
            }
            if (!column.several) {
                return cell(value);
            }
            String text = Scalar.text(value);
            if (!text.equals(text.strip()) || text.endsWith("\\")) {
                losses.add(column.key, "one of several values loses spaces at its ends, and a last backslash.");
                text = text.replaceFirst("\\\\+\\z", "");
            }
            several.add(text.replace(";", "\\;"));
        }
        return cell(several.toString());
    }

    private String cell(Object value) {
        String text = Scalar.text(value);
        if (value instanceof Number) {
            return text;
        } else if (text.chars().anyMatch(c -> Character.isSurrogate((char) c))
                && !UTF_8.newEncoder().canEncode(text)) {
            losses.add("Halves of surrogate pairs, which UTF-8 does not have, are written as '?'.");
        }
        return CsvText.quote(guarded ? CsvText.guard(text) : text);
    }
}
