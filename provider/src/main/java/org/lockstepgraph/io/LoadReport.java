package org.lockstepgraph.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.lockstepgraph.io.text.Wording;

/**
 * What a load read. {@link #toString} says it in a few lines. Types are the simple names of Java classes.
 *
 * @param vertices how many vertices were added
 * @param edges how many edges were added, the reversed ones included
 * @param undirectedEdges how many of those are one direction of an undirected edge
 * @param badRowCount how many rows were skipped as bad
 * @param badRows the place and the fault of the first {@value #MAX_LISTED_ROWS} of those
 */
public record LoadReport(
        List<FileReport> files,
        long vertices,
        long edges,
        long undirectedEdges,
        Set<String> vertexIdTypes,
        Map<String, Set<String>> vertexPropertyTypes,
        Map<String, Set<String>> edgePropertyTypes,
        long badRowCount,
        List<String> badRows) {
    public static final int MAX_LISTED_ROWS = 1000;

    /**
     * One file of a load.
     *
     * @param rows how many rows of data, or elements, were loaded
     * @param details how it was read: its delimiter, its header, and whatever was passed over
     */
    public record FileReport(Path path, FileFormat format, long rows, List<String> details) {}

    @Override
    public String toString() {
        List<String> lines = new ArrayList<>();
        for (FileReport file : files) {
            String unit = file.format().isDocument() ? "element" : "row";
            lines.add(file.path() + ": " + file.format() + ", " + Wording.count(file.rows(), unit, unit + "s")
                    + (file.details().isEmpty() ? "" : " (" + String.join("; ", file.details()) + ")"));
        }
        lines.add(Wording.count(vertices, "vertex", "vertices") + " and " + Wording.count(edges, "edge", "edges") + ", "
                + direction());
        if (!vertexIdTypes.isEmpty()) {
            lines.add("Vertex ids: " + String.join(" or ", vertexIdTypes));
        }
        addTypes(lines, "Vertex properties: ", vertexPropertyTypes);
        addTypes(lines, "Edge properties: ", edgePropertyTypes);
        lines.addAll(badRowLines(badRowCount, badRows));
        return String.join(System.lineSeparator(), lines);
    }

    static List<String> badRowLines(long count, List<String> rows) {
        List<String> lines = new ArrayList<>();
        if (count > 0) {
            lines.add("Skipped " + Wording.count(count, "bad row", "bad rows")
                    + (count > MAX_LISTED_ROWS ? ", of which the first are:" : ":"));
            rows.stream().limit(MAX_LISTED_ROWS).forEach(row -> lines.add("  " + row));
        }
        return lines;
    }

    private String direction() {
        if (undirectedEdges == 0) {
            return "directed";
        }
        return undirectedEdges == edges
                ? "undirected: each was added in both directions"
                : "mixed: " + Wording.count(undirectedEdges, "is", "are") + " the directions of undirected edges";
    }

    private static void addTypes(List<String> lines, String title, Map<String, Set<String>> types) {
        if (!types.isEmpty()) {
            lines.add(types.entrySet().stream()
                    .map(key -> key.getKey() + " (" + String.join(" or ", key.getValue()) + ")")
                    .collect(Collectors.joining(", ", title, "")));
        }
    }
}
