package org.lockstepgraph.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.lockstepgraph.parallel.Job;

/**
 * Files and folders that make up one graph, in any order. Each file's format, compression, delimiter and header are
 * detected; the methods here say what cannot be, and each returns this object. A fault is a {@link LoadException}.
 */
public final class GraphFiles implements GraphSource {
    private final List<Path> paths;
    private final ReadOptions options = new ReadOptions();

    private GraphFiles(List<Path> paths) {
        if (paths.isEmpty()) {
            throw new IllegalArgumentException("Name at least one file to load.");
        }
        this.paths = List.copyOf(paths);
    }

    /** A folder stands for the files in it, but for a README, a licence and names that begin with . or _. */
    public static GraphFiles of(Path... paths) {
        return of(List.of(paths));
    }

    public static GraphFiles of(List<Path> paths) {
        return new GraphFiles(paths);
    }

    public GraphFiles format(FileFormat format) {
        options.format = format;
        return this;
    }

    /** The encoding of files that have no byte-order mark, in place of UTF-8. */
    public GraphFiles encoding(Charset encoding) {
        options.encoding = encoding;
        return this;
    }

    /** What stands between cells. A space means any run of spaces and tabs. */
    public GraphFiles delimiter(char delimiter) {
        if (delimiter > '~' || delimiter == '"' || (delimiter < ' ' && delimiter != '\t')) {
            throw new IllegalArgumentException(
                    "A delimiter must be a tab or a printable ASCII character, not a quote.");
        }
        options.delimiter = (byte) delimiter;
        return this;
    }

    /** Whether the first row of an edge list names its columns. */
    public GraphFiles header(boolean header) {
        options.header = header;
        return this;
    }

    /** Whether the lines of an edge list that begin with {@code #} or {@code %} are comments, as by default. */
    public GraphFiles comments(boolean comments) {
        options.comments = comments;
        return this;
    }

    /** Reads {@code 1,234} as a little more than one. */
    public GraphFiles decimalComma(boolean decimalComma) {
        options.decimalComma = decimalComma;
        return this;
    }

    /** How dates are written, as a {@code DateTimeFormatter} pattern such as {@code d/M/yyyy}. */
    public GraphFiles dateFormat(String pattern) {
        options.dateFormat = Dates.formatter(pattern);
        return this;
    }

    /** Keeps every id a string, whole numbers too. */
    public GraphFiles stringIds(boolean stringIds) {
        options.stringIds = stringIds;
        return this;
    }

    /** Adds each edge in reverse as well, with a generated id; a loop is added once. */
    public GraphFiles undirected(boolean undirected) {
        options.undirected = undirected;
        return this;
    }

    /** Passes over rows that would stop the load, and lists them in the report. */
    public GraphFiles skipBadRows(boolean skipBadRows) {
        options.skipBadRows = skipBadRows;
        return this;
    }

    @Override
    public void readInto(GraphSink sink) {
        TextIds ids = options.stringIds ? TextIds.STRINGS : TextIds.PLAIN_NUMBERS;
        read(tables(sink.job()), ids, ids, sink);
    }

    /** The same files, after a reading of all their ids has settled whether those can be numbers. */
    GraphSource withSurveyedIds(Job job) {
        List<Table> tables = tables(job);
        var survey = new IdSurvey(tables, job);
        TextIds vertexIds = survey.vertexIds();
        TextIds edgeIds = survey.edgeIds();
        return sink -> read(tables, vertexIds, edgeIds, sink);
    }

    private void read(List<Table> tables, TextIds vertexIds, TextIds edgeIds, GraphSink sink) {
        if (options.undirected) {
            sink.tally().undirected();
        }
        boolean verticesListed = tables.stream().anyMatch(table -> !table.holdsEdges());
        sink.job()
                .stage(
                        "reading",
                        tables.stream().mapToLong(table -> table.file().size()).sum());
        for (Table table : tables) {
            boolean addsVertices = !verticesListed && table.format() == FileFormat.EDGE_LIST;
            new TableReader(table, vertexIds, edgeIds, addsVertices, sink).read();
        }
    }

    /** The files' layouts, those of vertices first. */
    private List<Table> tables(Job job) {
        List<Table> tables = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (Path path : paths) {
            boolean folder = Files.isDirectory(path);
            int before = tables.size();
            for (Path each : folder ? list(path) : List.of(path)) {
                var file = new TextFile(each, options);
                if (!seen.add(each.toAbsolutePath().normalize())) {
                    throw new LoadException(each, "The file is named twice, which would double its rows.");
                }
                // Jobs that write a folder of parts leave some of them empty.
                Detector.detect(file, job).ifPresent(tables::add);
            }
            if (tables.size() == before) {
                throw new LoadException(path, "The " + (folder ? "folder" : "file") + " holds no data.");
            }
        }
        tables.sort(Comparator.comparing(Table::holdsEdges));
        return tables;
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !entry.getFileName().toString().matches("(?is)[._].*|(readme|licen[cs]e).*"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw LoadException.unreadable(folder, e);
        }
    }
}
