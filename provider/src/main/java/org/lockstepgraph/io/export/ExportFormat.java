package org.lockstepgraph.io.export;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The formats that {@link GraphExport} writes. {@link #toString} gives the name that users type. */
public enum ExportFormat {
    /** A folder with {@code vertices.csv} and {@code edges.csv}, in which no text can become a spreadsheet's formula. */
    CSV,
    /** The same tables with all text as it is, for programs. */
    NEPTUNE_CSV,
    GRAPHML,
    /** GraphSON 3, a vertex a line. */
    GRAPHSON,
    /** A folder of {@code .npy} arrays: the CSR, the ids, the labels and the columns. */
    NUMPY;

    /** The format that the end of a file's name stands for, before any {@code .gz}. */
    public static Optional<ExportFormat> of(Path path) {
        String extension = path.toString().toLowerCase(Locale.ROOT).replaceAll("(?s).*\\.(?!gz$)|\\.gz$", "");
        return switch (extension) {
            case "csv" -> Optional.of(CSV);
            case "graphml", "xml" -> Optional.of(GRAPHML);
            case "graphson", "json", "jsonl" -> Optional.of(GRAPHSON);
            case "npy" -> Optional.of(NUMPY);
            default -> Optional.empty();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
