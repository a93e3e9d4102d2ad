package org.lockstepgraph.io.table;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lockstepgraph.io.table.Table.Field;
import org.lockstepgraph.io.table.Table.Role;
import org.lockstepgraph.io.text.FormatReader;
import org.lockstepgraph.io.text.TextFile;
import org.lockstepgraph.parallel.Job;

/** The ways in which a file's first rows can be read, with each delimiter that it may have. Internal. */
public final class Layouts {
    /** Where two cut a file equally well, the earlier is less likely to be part of a value. */
    private static final String DELIMITERS = "\t;|, ";

    private final List<Sample> samples;
    private final Job job;

    /** The sample that looks most like edges. */
    private final Sample best;

    public Layouts(TextFile file, Job job) {
        this.job = job;
        Byte stated = file.options().delimiter;
        samples = (stated != null ? Stream.of(stated) : DELIMITERS.chars().mapToObj(c -> (byte) c))
                .map(delimiter -> Sample.read(file, delimiter))
                .toList();
        best = samples.stream()
                .max(Comparator.comparingLong((Sample sample) -> count(sample, Sample.Line::beginsWithNumbers))
                        .thenComparingLong(Layouts::rowsCut))
                .orElseThrow();
        if (!isEmpty() && best.lines().isEmpty() && best.fault() != null) {
            throw best.fault();
        }
    }

    public boolean isEmpty() {
        return samples.stream().anyMatch(sample -> sample.lines().isEmpty() && sample.fault() == null);
    }

    public Optional<FormatReader> neptune() {
        return NeptuneHeader.find(samples).map(table -> table);
    }

    /** The rows of this file, or of another that has no header, under this file's header. */
    public Optional<FormatReader> neo4j(TextFile rows) {
        return Neo4jHeader.find(samples).map(header -> Neo4jHeader.table(header, rows, job));
    }

    public boolean isNeo4jHeaderAlone() {
        return Neo4jHeader.find(samples)
                .filter(found -> found.below().isEmpty())
                .isPresent();
    }

    public Optional<FormatReader> vertexTable() {
        return VertexTableHeader.find(samples).map(header -> VertexTableHeader.table(header, job));
    }

    public FormatReader edgeList(boolean undirected) {
        Table table = EdgeListHeader.find(samples, best, job);
        table.undirected = undirected;
        return table;
    }

    public boolean hasOneColumn() {
        return samples.stream().allMatch(sample -> rowsCut(sample) == 0);
    }

    /** An id in each row, and nothing else. */
    public FormatReader vertexList() {
        var table = new Table(last(), Table.ABSENT);
        table.details.clear();
        table.comments = best.file().options().comments;
        table.fields.add(Field.of(Role.ID));
        return table;
    }

    public boolean looksLikeAdjacencyList() {
        return AdjacencyList.fits(adjacency());
    }

    public FormatReader adjacencyList() {
        return new AdjacencyList(adjacency());
    }

    public ValueTable values(String key) {
        return new ValueTable(best, key, job);
    }

    /** A row too wide for a sample ends it, and would leave a delimiter that cuts nothing to look best. */
    private Sample adjacency() {
        return rowsCut(best) > 0
                ? best
                : samples.stream()
                        .filter(sample -> sample.fault() != null)
                        .findFirst()
                        .orElse(last());
    }

    private Sample last() {
        return samples.get(samples.size() - 1);
    }

    private static long rowsCut(Sample sample) {
        return count(sample, line -> line.cells().size() > 1);
    }

    private static long count(Sample sample, Predicate<Sample.Line> test) {
        return sample.lines().stream().filter(test).count();
    }
}
