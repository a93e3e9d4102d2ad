package org.lockstepgraph.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.document.GraphMlReader;
import org.lockstepgraph.io.document.GraphSonReader;
import org.lockstepgraph.io.document.GryoReader;
import org.lockstepgraph.io.numpy.NpyInput;
import org.lockstepgraph.io.table.Layouts;
import org.lockstepgraph.io.table.MatrixMarket;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.FormatReader;
import org.lockstepgraph.io.text.TextFile;
import org.lockstepgraph.parallel.Job;

/** Works out the format of each file of a load: from how it begins, then from its header, its name and its rows. */
final class Detector {
    private static final String HEADER_SUFFIX = "(?i)[-_. ]header$";
    private static final Set<String> GRAPHALYTICS = Set.of("v", "e", "properties");

    private final @Nullable FileFormat stated;
    private final Job job;

    /** Files such as {@code movies-header.csv}, which hold the header of {@code movies-1.csv}. */
    private final List<TextFile> headers = new ArrayList<>();

    /** What Graphalytics' {@code .properties} files say of their graphs. */
    private final Properties described = new Properties();

    Detector(List<TextFile> files, @Nullable FileFormat stated, Job job) {
        this.stated = stated;
        this.job = job;
        for (TextFile file : files) {
            if (file.size() > 0 && file.extension().equals("properties")) {
                describe(file);
            } else if (!table(file).equals(file.stem()) && new Layouts(file, job).isNeo4jHeaderAlone()) {
                headers.add(file);
            }
        }
    }

    /** Whether the file has its place beside others even if it gives no rows. */
    static boolean mayBeEmpty(TextFile file) {
        return GRAPHALYTICS.contains(file.extension());
    }

    /** The file's format and reader, or nothing if it holds no elements. */
    Optional<Part> detect(TextFile file) {
        if (file.size() == 0 || file.extension().equals("properties")) {
            return Optional.empty();
        }
        FileFormat format = stated != null ? stated : byBeginning(file);
        if (format == FileFormat.GRAPHML) {
            return part(file, format, new GraphMlReader(file));
        } else if (format == FileFormat.GRAPHSON) {
            return part(file, format, new GraphSonReader(file));
        } else if (format == FileFormat.GRYO) {
            return part(file, format, new GryoReader(file));
        } else if (format == FileFormat.MATRIX_MARKET) {
            return part(file, format, new MatrixMarket(file));
        }
        var layouts = new Layouts(file, job);
        if (layouts.isEmpty()) {
            return Optional.empty();
        } else if (format != null) {
            return as(format, file, layouts).or(() -> {
                throw new Fault(file.path(), "No header of " + format + " is in its first rows.");
            });
        }
        return as(FileFormat.NEPTUNE_CSV, file, layouts)
                .or(() -> as(FileFormat.NEO4J_CSV, file, layouts))
                .or(() -> layouts.vertexTable().flatMap(reader -> part(file, FileFormat.PLAIN_CSV, reader)))
                .or(() -> as(withoutHeader(file, layouts), file, layouts));
    }

    private Optional<Part> as(FileFormat format, TextFile file, Layouts layouts) {
        Optional<FormatReader> reader =
                switch (format) {
                    case NEPTUNE_CSV -> layouts.neptune();
                    case NEO4J_CSV -> layouts.neo4j(file).or(() -> underSeparateHeader(file));
                    case PLAIN_CSV -> layouts.vertexTable().or(() -> Optional.of(layouts.edgeList(false)));
                    case ADJACENCY_LIST -> Optional.of(layouts.adjacencyList());
                    case GRAPHALYTICS -> Optional.of(graphalytics(file, layouts));
                    default -> Optional.of(layouts.edgeList(false));
                };
        return reader.flatMap(found -> part(file, format, found));
    }

    private static @Nullable FileFormat byBeginning(TextFile file) {
        String text = file.beginning();
        if (GryoReader.begins(text)) {
            return FileFormat.GRYO;
        } else if (NpyInput.begins(text)) {
            throw new Fault(file.path(), "It is a NumPy array. To load it as a vertex property, give --property KEY.");
        } else if (text.matches("(?is)\\s*%%?MatrixMarket.*")
                || file.extension().equals("mtx")) {
            return FileFormat.MATRIX_MARKET;
        } else if (text.matches("(?s)\\s*<(\\?xml|!--|!DOCTYPE|graphml|gexf|html).*")) {
            return FileFormat.GRAPHML;
        } else if (text.matches("(?s)\\s*[\\[{]\\s*([\\[{\"].*)?")) {
            return FileFormat.GRAPHSON;
        } else if (text.matches("(?s)\\s*```.*")) {
            throw new Fault(file.path(), "The file begins with a Markdown code fence. Remove the lines with ```.");
        } else if (text.lines().findFirst().orElse("").indexOf('\0') >= 0) {
            throw new Fault(
                    file.path(),
                    "It looks like binary data, which is not among the formats " + List.of(FileFormat.values()) + ".");
        }
        return null;
    }

    private static FileFormat withoutHeader(TextFile file, Layouts layouts) {
        if (GRAPHALYTICS.contains(file.extension())) {
            return FileFormat.GRAPHALYTICS;
        }
        return file.extension().matches("adj(list)?") || layouts.looksLikeAdjacencyList()
                ? FileFormat.ADJACENCY_LIST
                : FileFormat.EDGE_LIST;
    }

    private FormatReader graphalytics(TextFile file, Layouts layouts) {
        if (file.extension().equals("v") || (!file.extension().equals("e") && layouts.hasOneColumn())) {
            return layouts.vertexList();
        }
        String directed = described.getProperty("graph." + file.stem() + ".directed", "true");
        return layouts.edgeList(directed.strip().equalsIgnoreCase("false"));
    }

    private Optional<FormatReader> underSeparateHeader(TextFile file) {
        return headers.stream()
                .filter(header -> file.stem().startsWith(table(header)))
                .max(Comparator.comparingInt(header -> table(header).length()))
                .flatMap(header -> new Layouts(header, job).neo4j(file));
    }

    private void describe(TextFile file) {
        try (InputStream in = file.open(bytes -> {})) {
            described.load(in);
        } catch (IOException e) {
            throw Fault.unreadable(file.path(), e);
        } catch (IllegalArgumentException e) {
            throw Fault.at(file.path(), 0, 0, e);
        }
    }

    private static String table(TextFile header) {
        return header.stem().replaceFirst(HEADER_SUFFIX, "");
    }

    private static Optional<Part> part(TextFile file, FileFormat format, FormatReader reader) {
        return Optional.of(new Part(file, format, reader));
    }
}
