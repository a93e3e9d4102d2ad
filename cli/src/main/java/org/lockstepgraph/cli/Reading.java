package org.lockstepgraph.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.io.FileFormat;
import org.lockstepgraph.io.GraphFiles;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how files are read, for {@code load} and {@code --file}. */
final class Reading {
    @Option(names = "--undirected", description = "Add each edge of the files in both directions.")
    boolean undirected;

    @Option(
            names = "--input-format",
            paramLabel = "NAME",
            completionCandidates = FormatNames.class,
            description = "The files' format, in place of the detected one: ${COMPLETION-CANDIDATES}.")
    @Nullable
    String format;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The files' encoding, if not UTF-8 or marked.")
    @Nullable
    Charset encoding;

    @Option(names = "--delimiter", paramLabel = "CHAR", description = "What stands between cells; \\t is a tab.")
    @Nullable
    String delimiter;

    @Option(names = "--header", negatable = true, description = "Whether an edge list's first row names its columns.")
    @Nullable
    Boolean header;

    @Option(
            names = "--comments",
            negatable = true,
            description = "Whether an edge list's lines that begin with # or %% are comments.")
    @Nullable
    Boolean comments;

    @Option(names = "--decimal-comma", description = "Read 1,5 as one and a half.")
    boolean decimalComma;

    @Option(names = "--date-format", paramLabel = "PATTERN", description = "How dates are written, such as d/M/yyyy.")
    @Nullable
    String dateFormat;

    @Option(names = "--string-ids", description = "Keep every id a string, whole numbers too.")
    boolean stringIds;

    @Option(names = "--vertex-label", paramLabel = "NAME", description = "The label of vertices that have none.")
    @Nullable
    String vertexLabel;

    @Option(names = "--edge-label", paramLabel = "NAME", description = "The label of edges that have none.")
    @Nullable
    String edgeLabel;

    @Option(names = "--label", paramLabel = "FILE=NAME", description = "The same for one file. May be repeated.")
    Map<Path, String> labels = new LinkedHashMap<>();

    @Option(names = "--skip-bad-rows", description = "Pass over rows that would stop the load, and list them.")
    boolean skipBadRows;

    @Spec
    CommandSpec own = CommandSpec.create();

    /** The files, with these options. A missing file is refused here, before any database is created for it. */
    GraphFiles apply(List<Path> paths, CommandLine command) throws IOException {
        GraphFiles files = GraphFiles.of(paths)
                .undirected(undirected)
                .decimalComma(decimalComma)
                .stringIds(stringIds)
                .skipBadRows(skipBadRows);
        try {
            Optional.ofNullable(format).map(FileFormat::named).ifPresent(files::format);
            Optional.ofNullable(encoding).ifPresent(files::encoding);
            Optional.ofNullable(delimiter).map(Reading::character).ifPresent(files::delimiter);
            Optional.ofNullable(header).ifPresent(files::header);
            Optional.ofNullable(comments).ifPresent(files::comments);
            Optional.ofNullable(dateFormat).ifPresent(files::dateFormat);
            Optional.ofNullable(vertexLabel).ifPresent(files::vertexLabel);
            Optional.ofNullable(edgeLabel).ifPresent(files::edgeLabel);
            labels.forEach(files::label);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, e.getMessage(), e);
        }
        for (Path path : paths) {
            if (Files.notExists(path)) {
                throw new NoSuchFileException(path.toString());
            }
        }
        return files;
    }

    /** The name of one of these options that the call has, if it has any. */
    Optional<String> anyGiven(CommandLine command) {
        return own.options().stream()
                .map(OptionSpec::longestName)
                .filter(command.getParseResult()::hasMatchedOption)
                .findFirst();
    }

    private static char character(String text) {
        if (text.equals("\\t")) {
            return '\t';
        } else if (text.length() != 1) {
            throw new IllegalArgumentException("--delimiter takes one character, not '" + text + "'.");
        }
        return text.charAt(0);
    }

    static final class FormatNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(FileFormat.values()).map(FileFormat::toString).iterator();
        }
    }
}
