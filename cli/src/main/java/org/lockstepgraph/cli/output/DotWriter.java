package org.lockstepgraph.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.lockstepgraph.subgraph.Plan;

/** Subgraphs and their plans in Graphviz's DOT. Users' text appears only inside quoted attributes. Internal. */
public final class DotWriter {
    /** Older releases of Graphviz read no more than 16 KB in one pair of quotes. */
    private static final int LONGEST_LINE = 1000;

    private DotWriter() {}

    public static void write(Picture picture, Writer out) throws IOException {
        out.append("digraph neighbourhood {\n")
                .append("  overlap=false;\n")
                .append("  node [style=filled, fontname=Helvetica];\n")
                .append("  edge [fontname=Helvetica, fontsize=10];\n");
        for (int i = 0; i < picture.nodes().size(); i++) {
            Picture.Node node = picture.nodes().get(i);
            out.append("  v" + i + " [label=" + quote(List.of(node.caption())))
                    .append(", fillcolor=" + colour(picture.vertexHues(), node.details(), 0.35, 1))
                    .append(Integer.valueOf(0).equals(node.step()) ? ", penwidth=3" : "")
                    .append(", tooltip=" + tooltip(node.details()) + "];\n");
        }
        for (Picture.Link link : picture.links()) {
            out.append("  v" + link.source() + " -> v" + link.target())
                    .append(" [label=" + quote(List.of(link.details().label())))
                    .append(", color=" + colour(picture.edgeHues(), link.details(), 0.6, 0.6))
                    .append(", tooltip=" + tooltip(link.details()) + "];\n");
        }
        out.append("}\n");
    }

    /** A chain of boxes, with an arrow back from the end of the loop's body. */
    public static void write(Plan plan, Writer out) throws IOException {
        out.append("digraph plan {\n  node [shape=box, fontname=Helvetica];\n");
        int outer = 0;
        for (int i = 0; i < plan.operators().size(); i++) {
            Plan.Operator operator = plan.operators().get(i);
            List<String> lines = new ArrayList<>(List.of(operator.name(), operator.detail()));
            operator.cost().ifPresent(cost -> lines.add(cost.toString()));
            out.append("  o" + i + " [label=" + quote(lines) + "];\n");
            if (operator.inLoop()) {
                out.append("  o" + (i - 1) + " -> o" + i + ";\n");
                continue;
            } else if (outer < i - 1) {
                out.append("  o" + (i - 1) + " -> o" + outer + " [label=\"next step\", style=dashed];\n");
            }
            out.append(i == 0 ? "" : "  o" + outer + " -> o" + i + ";\n");
            outer = i;
        }
        out.append("}\n");
    }

    private static String tooltip(Picture.Details details) {
        List<String> lines = new ArrayList<>(List.of(details.label() + " " + details.id()));
        details.properties().forEach((key, value) -> lines.add(key + ": " + value));
        return quote(lines);
    }

    private static String colour(Map<String, Integer> hues, Picture.Details details, double saturation, double value) {
        return String.format(
                Locale.ROOT, "\"%.3f %.2f %.2f\"", hues.getOrDefault(details.label(), 0) / 360.0, saturation, value);
    }

    /** Graphviz gives a meaning to backslashes and to HTML entities, even inside quotes. */
    private static String quote(List<String> lines) {
        return lines.stream()
                .map(line -> Picture.shorten(line, LONGEST_LINE)
                        .replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;"))
                .collect(Collectors.joining("\\n\" + \"", "\"", "\""));
    }
}
