package org.lockstepgraph.benchmarks.rows;

import java.util.List;
import java.util.stream.Stream;
import org.lockstepgraph.benchmarks.measure.Shape;

/**
 * One comparison, made on each of some graphs.
 *
 * @param name a group, a dot and a word; the rows of a group share their JVMs
 * @param title what is done, in Markdown
 */
public record Row(String name, String title, List<Shape> shapes, Target target, Work ours, Work peer) {
    private static final List<Row> OF_ONE_SIZE = Stream.of(
                    GremlinRows.rows(),
                    SubgraphRows.rows(),
                    KernelRows.rows(),
                    AlgorithmRows.rows(),
                    MemoryRows.rows(),
                    StoreRows.rows(),
                    ViewRows.rows(),
                    ColdRows.rows(),
                    FreshRows.rows())
            .flatMap(List::stream)
            .toList();

    private static final List<Row> ALL = Stream.concat(OF_ONE_SIZE.stream(), GrowthRows.of(OF_ONE_SIZE).stream())
            .toList();

    /** Every row, in the order of the report. */
    public static List<Row> all() {
        return ALL;
    }

    /** The sides of every row. A place in this list names a piece of work to another JVM. */
    public static List<Work> allWork() {
        return ALL.stream().flatMap(row -> Stream.of(row.ours, row.peer)).toList();
    }

    public String group() {
        return name.substring(0, name.indexOf('.'));
    }
}
