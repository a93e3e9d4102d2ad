package org.lockstepgraph.io.table;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.lockstepgraph.io.text.Fault;

/** A line of a sample that may be its table's header. */
record Header(Sample sample, int index) {
    /** The first row that has a marked cell, cut by the delimiter that finds most of those. */
    static Optional<Header> find(List<Sample> samples, Predicate<String> marked, Predicate<Header> plausible) {
        return samples.stream()
                .flatMap(sample -> IntStream.range(0, sample.lines().size())
                        .mapToObj(index -> new Header(sample, index))
                        .filter(header -> header.count(marked) > 0 && plausible.test(header))
                        .limit(1))
                .max(Comparator.comparingLong((Header header) -> header.count(marked))
                        .thenComparing(header -> header.line().cells().size() > 1)
                        // In a table of ids alone, a comma is still the delimiter.
                        .thenComparing(header -> header.sample.delimiter() == ','));
    }

    /** A column's name without what people vary. */
    static String simple(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_#%.-]", "");
    }

    Sample.Line line() {
        return sample.lines().get(index);
    }

    List<Sample.Line> below() {
        return sample.lines().subList(index + 1, sample.lines().size());
    }

    /** Rows of the header's own width, straight above it, are data; and then so is it. */
    boolean hasOnlyTitlesAbove() {
        List<Sample.Line> above = sample.lines().subList(0, index);
        int width = line().cells().size();
        return above.isEmpty()
                || (above.stream().noneMatch(Sample.Line::beginsWithNumbers)
                        && (above.get(index - 1).next() < line().number()
                                || above.stream().noneMatch(line -> line.cells().size() == width)));
    }

    Fault error(int cell, String cause) {
        return sample.error(line(), cell, cause);
    }

    private long count(Predicate<String> marked) {
        return line().cells().stream().filter(marked).count();
    }
}
