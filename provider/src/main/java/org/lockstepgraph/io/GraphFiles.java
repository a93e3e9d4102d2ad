package org.lockstepgraph.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.io.text.Dates;
import org.lockstepgraph.io.text.Fault;
import org.lockstepgraph.io.text.ReadOptions;
import org.lockstepgraph.io.text.TextFile;
import org.lockstepgraph.io.text.TextIds;
import org.lockstepgraph.parallel.Job;

/**
 * Files and folders that make up one graph, in any order. Each file's format, compression, delimiter and header are
 * detected; the methods here say what cannot be, and each returns this object. A fault is a {@link LoadException}.
 */
public final class GraphFiles implements GraphSource {
    private final List<Path> paths;
    private final ReadOptions options = new ReadOptions();
    private @Nullable FileFormat format;
    private @Nullable Path ids;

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
        this.format = format;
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

    /** The label of vertices for which their file gives none. */
    public GraphFiles vertexLabel(String label) {
        ElementHelper.validateLabel(label);
        options.vertexLabel = label;
        return this;
    }

    /** The label of edges for which their file gives none. */
    public GraphFiles edgeLabel(String label) {
        ElementHelper.validateLabel(label);
        options.edgeLabel = label;
        return this;
    }

    /** The same for one of the files. */
    public GraphFiles label(Path file, String label) {
        ElementHelper.validateLabel(label);
        options.labels.put(file.toAbsolutePath().normalize(), label);
        return this;
    }

    /** For a column of values without ids: the {@code ids.npy} that gives its order, if that is not beside it. */
    public GraphFiles ids(Path ids) {
        this.ids = ids;
        return this;
    }

    @Override
    public void readInto(GraphSink sink) {
        TextIds rule = options.stringIds ? TextIds.STRINGS : TextIds.PLAIN_NUMBERS;
        read(rule, rule, sink);
    }

    /** Sets a property of the host's vertices from one file of values, in the caller's transaction. Internal. */
    public PropertyReport setProperty(String key, ComputerHost host, Job job) {
        if (paths.size() != 1) {
            throw new IllegalArgumentException("A property is loaded from one file, not " + paths.size() + ".");
        }
        return LoadException.around(
                () -> new PropertyLoad(key, new TextFile(paths.get(0), options), ids, host, job).run());
    }

    /** The same files, after a reading of all their ids has settled whether those can be numbers. */
    GraphSource withSurveyedIds(Job job) {
        var survey = LoadException.around(() -> new IdSurvey(parts(job), job));
        TextIds vertexIds = survey.vertexRule();
        TextIds edgeIds = survey.edgeRule();
        return sink -> read(vertexIds, edgeIds, sink);
    }

    private void read(TextIds vertexIds, TextIds edgeIds, GraphSink sink) {
        LoadException.around(() -> new FileLoad(parts(sink.job()), vertexIds, edgeIds, sink).run())
                .forEach(sink.tally()::file);
    }

    private List<Part> parts(Job job) {
        Map<Path, List<TextFile>> named = new LinkedHashMap<>();
        Set<Path> seen = new HashSet<>();
        for (Path path : paths) {
            for (Path each : Files.isDirectory(path) ? list(path) : List.of(path)) {
                if (!seen.add(each.toAbsolutePath().normalize())) {
                    throw new Fault(each, "The file is named twice, which would double its rows.");
                }
                named.computeIfAbsent(path, unused -> new ArrayList<>()).add(new TextFile(each, options));
            }
        }
        for (Path labelled : options.labels.keySet()) {
            if (!seen.contains(labelled)) {
                throw new Fault(labelled, "The file is given a label, but is not among those to load.");
            }
        }
        var detector =
                new Detector(named.values().stream().flatMap(List::stream).toList(), format, job);
        List<Part> parts = new ArrayList<>();
        for (Path path : paths) {
            List<TextFile> files = named.getOrDefault(path, List.of());
            int before = parts.size();
            // Jobs that write a folder of parts leave some of them empty.
            files.forEach(file -> detector.detect(file).ifPresent(parts::add));
            if (parts.size() == before && files.stream().noneMatch(Detector::mayBeEmpty)) {
                throw new Fault(path, "The " + (Files.isDirectory(path) ? "folder" : "file") + " holds no data.");
            }
        }
        if (parts.isEmpty()) {
            throw new Fault(paths.get(0), "The file holds no data.");
        }
        return parts;
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !entry.getFileName().toString().matches("(?is)[._].*|(readme|licen[cs]e).*"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw Fault.unreadable(folder, e);
        }
    }
}
