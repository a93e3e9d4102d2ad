package org.lockstepgraph.io;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lockstepgraph.parallel.Job;

/** Works out a file's format and delimiter from its first rows. */
final class Detector {
    /** Where two cut a file equally well, the earlier is less likely to be part of a value. */
    private static final String DELIMITERS = "\t;|, ";

    private Detector() {}

    /** The file's layout, or nothing if it holds no rows. */
    static Optional<Table> detect(TextFile file, Job job) {
        if (file.size() == 0) {
            return Optional.empty();
        }
        ReadOptions options = file.options();
        Stream<Byte> delimiters = options.delimiter != null
                ? Stream.of(options.delimiter)
                : DELIMITERS.chars().mapToObj(c -> (byte) c);
        List<Sample> samples =
                delimiters.map(delimiter -> Sample.read(file, delimiter)).toList();
        Sample best = samples.stream()
                .max(Comparator.comparingLong((Sample sample) -> count(sample, Sample.Line::beginsWithNumbers))
                        .thenComparingLong(
                                sample -> count(sample, line -> line.cells().size() > 1)))
                .orElseThrow();
        if (samples.stream().anyMatch(sample -> sample.lines().isEmpty() && sample.fault() == null)) {
            return Optional.empty();
        } else if (best.lines().isEmpty() && best.fault() != null) {
            throw best.fault();
        }
        if (options.format != FileFormat.EDGE_LIST) {
            Optional<Table> neptune = NeptuneHeader.find(samples);
            if (neptune.isPresent()) {
                return neptune;
            }
        }
        if (options.format == FileFormat.NEPTUNE_CSV) {
            throw new LoadException(file.path(), "No header with ~id, or with ~from and ~to, is in its first rows.");
        } else if (options.format == null) {
            refuseOtherFormats(best);
        }
        return Optional.of(EdgeListHeader.find(samples, best, job));
    }

    /** Some formats would pass for an edge list, and give a wrong graph. */
    private static void refuseOtherFormats(Sample sample) {
        Sample.Line first = sample.lines().get(0);
        String text = String.join(" ", first.cells());
        String format;
        if (sample.firstComment().regionMatches(true, 0, "%%MatrixMarket", 0, 14)) {
            format = "Matrix Market";
        } else if (text.matches("(?s)<(\\?xml|!--|!DOCTYPE|graphml|gexf|html).*")) {
            format = "XML";
        } else if (text.matches("(?s)[\\[{]\\s*([\\[{\"].*)?")) {
            format = "JSON";
        } else if (text.matches("(?s).*:(START_ID|END_ID|ID)\\b.*")) {
            format = "neo4j-admin CSV";
        } else if (text.startsWith("```")) {
            throw sample.error(first, 0, "The file begins with a Markdown code fence. Remove the lines with ```.");
        } else if (text.indexOf('\0') >= 0) {
            format = "binary data";
        } else {
            return;
        }
        throw new LoadException(
                sample.file().path(),
                "It looks like " + format + ", which is not among the formats " + List.of(FileFormat.values()) + ".");
    }

    private static long count(Sample sample, Predicate<Sample.Line> test) {
        return sample.lines().stream().filter(test).count();
    }
}
