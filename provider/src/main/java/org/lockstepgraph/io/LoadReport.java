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
 * @param undirected whether each edge that was read was also added in reverse
 * @param vertices how many vertices were added
 * @param edges how many edges were added, the reversed ones included
 * @param badRowCount how many rows were skipped as bad
 * @param badRows the place and the fault of the first {@value #MAX_LISTED_ROWS} of those
 */
public record LoadReport(
        List<FileReport> files,
        boolean undirected,
        long vertices,
        long edges,
        Set<String> vertexIdTypes,
        Map<String, Set<String>> vertexPropertyTypes,
        Map<String, Set<String>> edgePropertyTypes,
        long badRowCount,
        List<String> badRows) {
    public static final int MAX_LISTED_ROWS = 1000;

    /**
     * One file of a load.
     *
     * @param rows how many rows of data were loaded
     * @param details how it was read: its delimiter, its header, and whatever was passed over
     */
    public record FileReport(Path path, FileFormat format, long rows, List<String> details) {}

    @Override
    public String toString() {
        List<String> lines = new ArrayList<>();
        for (FileReport file : files) {
            lines.add(file.path() + ": " + file.format() + ", " + Wording.count(file.rows(), "row", "rows") + " ("
                    + String.join("; ", file.details()) + ")");
        }
        lines.add(Wording.count(vertices, "vertex", "vertices") + " and " + Wording.count(edges, "edge", "edges")
                + (undirected ? ", undirected: each was added in both directions" : ", directed"));
        if (!vertexIdTypes.isEmpty()) {
            lines.add("Vertex ids: " + String.join(" or ", vertexIdTypes));
        }
        addTypes(lines, "Vertex properties: ", vertexPropertyTypes);
        addTypes(lines, "Edge properties: ", edgePropertyTypes);
        if (badRowCount > 0) {
            lines.add("Skipped " + Wording.count(badRowCount, "bad row", "bad rows")
                    + (badRowCount > badRows.size() ? ", of which the first are:" : ":"));
            badRows.forEach(row -> lines.add("  " + row));
        }
        return String.join(System.lineSeparator(), lines);
    }

    private static void addTypes(List<String> lines, String title, Map<String, Set<String>> types) {
        if (!types.isEmpty()) {
            lines.add(types.entrySet().stream()
                    .map(key -> key.getKey() + " (" + String.join(" or ", key.getValue()) + ")")
                    .collect(Collectors.joining(", ", title, "")));
        }
    }
}
