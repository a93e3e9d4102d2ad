package org.lockstepgraph.io.export;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.lockstepgraph.io.text.Wording;

/**
 * What an export wrote. {@link #toString} says it in a few lines.
 *
 * @param losses a sentence for each kind of thing that the format could not hold as it was
 */
public record ExportReport(Path path, ExportFormat format, long vertices, long edges, List<String> losses) {
    @Override
    public String toString() {
        String written = "Wrote " + Wording.count(vertices, "vertex", "vertices") + " and "
                + Wording.count(edges, "edge", "edges") + " to " + path + " as " + format + ".";
        return losses.isEmpty()
                ? written
                : losses.stream()
                        .collect(Collectors.joining("\n  ", written + "\nThe format cannot hold everything:\n  ", ""));
    }
}
