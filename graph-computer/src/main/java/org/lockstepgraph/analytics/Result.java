package org.lockstepgraph.analytics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lockstepgraph.analytics.ResultTable.Meaning;
import org.lockstepgraph.analytics.ResultTable.Subject;
import org.lockstepgraph.snapshot.Bits;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.DoubleColumn;
import org.lockstepgraph.snapshot.IdMap;
import org.lockstepgraph.snapshot.IntColumn;
import org.lockstepgraph.snapshot.LongColumn;

/**
 * What a {@link Procedure} computed, from which Lockstep makes a stream, a top-k, a summary, properties or a file. The
 * factories take over the arrays, without a copy.
 */
public final class Result {
    private final ResultTable table;

    private Result(ResultTable table) {
        int rows = table.size();
        int seconds = table.subject() == Subject.PATH ? Math.max(0, rows - 1) : rows;
        if ((table.first() != null && table.first().length != rows)
                || (table.second() != null && table.second().length != seconds)
                || table.columns().values().stream().anyMatch(column -> column.size() != rows)) {
            throw new IllegalArgumentException("The arrays of a result with " + rows + " values differ in length.");
        }
        this.table = table;
    }

    /** A score for each vertex. The greatest are the top. */
    public static Result scores(double[] byVertex) {
        return ofVertices(Meaning.SCORES, new DoubleColumn(byVertex, null));
    }

    public static Result scores(long[] byVertex) {
        return ofVertices(Meaning.SCORES, new LongColumn(byVertex, null));
    }

    public static Result scores(int[] byVertex) {
        return ofVertices(Meaning.SCORES, new IntColumn(byVertex, null));
    }

    /** A distance for each vertex, negative where it was not reached. The least are the top. */
    public static Result distances(int[] byVertex) {
        return ofVertices(Meaning.DISTANCES, new IntColumn(byVertex, where(byVertex.length, v -> byVertex[v] >= 0)));
    }

    /** A distance for each vertex, infinite where it was not reached. The least are the top. */
    public static Result distances(double[] byVertex) {
        long[] reached = where(byVertex.length, v -> byVertex[v] < Double.POSITIVE_INFINITY);
        return ofVertices(Meaning.DISTANCES, new DoubleColumn(byVertex, reached));
    }

    /**
     * A group for each vertex, as any number below the count of vertices. Users see the least id in the group, so the
     * numbers may vary from run to run. The largest groups are the top.
     */
    public static Result groups(ArrayGraph graph, int[] byVertex) {
        int[] least = new int[byVertex.length];
        Arrays.fill(least, IdMap.NONE);
        for (int vertex : IdOrder.of(graph.snapshot())) {
            if (least[byVertex[vertex]] == IdMap.NONE) {
                least[byVertex[vertex]] = vertex;
            }
        }
        Arrays.setAll(byVertex, vertex -> least[byVertex[vertex]]);
        return namedGroups(byVertex);
    }

    /** A group for each vertex, as the vertex whose id is the group's name. The largest groups are the top. */
    public static Result namedGroups(int[] byVertex) {
        return ofVertices(Meaning.GROUPS, new IntColumn(byVertex, null));
    }

    /** A score for each of some edges. */
    public static Result ofEdges(int[] edges, double[] scores) {
        return of(Subject.EDGES, Meaning.SCORES, edges, null, new DoubleColumn(scores, null));
    }

    public static Result ofEdges(int[] edges, int[] scores) {
        return of(Subject.EDGES, Meaning.SCORES, edges, null, new IntColumn(scores, null));
    }

    /** A score for each of some pairs of vertices. */
    public static Result ofPairs(int[] vertices, int[] others, double[] scores) {
        return of(Subject.PAIRS, Meaning.SCORES, vertices, others, new DoubleColumn(scores, null));
    }

    public static Result ofPairs(int[] vertices, int[] others, int[] scores) {
        return of(Subject.PAIRS, Meaning.SCORES, vertices, others, new IntColumn(scores, null));
    }

    /** A path. Gremlin gets it as one {@code Path}, or as nothing if it is {@link Route#NONE}. */
    public static Result path(Route route) {
        var distances = new DoubleColumn(route.distances(), null);
        return of(Subject.PATH, Meaning.DISTANCES, route.vertices(), route.edges(), distances);
    }

    /** This result with a further value in each row, beside {@code value}. */
    public Result withColumn(String name, double[] byRow) {
        return new Result(table.with(name, new DoubleColumn(byRow, null)));
    }

    /** This result with an entry for its summary, such as the number of rounds: a number, a boolean or a string. */
    public Result withFact(String name, Object value) {
        Map<String, Object> facts = new LinkedHashMap<>(table.facts());
        facts.put(name, value);
        return new Result(new ResultTable(
                table.subject(), table.meaning(), table.first(), table.second(), table.columns(), facts));
    }

    /** Internal. */
    public ResultTable table() {
        return table;
    }

    private static Result ofVertices(Meaning meaning, Column values) {
        return of(Subject.VERTICES, meaning, null, null, values);
    }

    private static Result of(
            Subject subject, Meaning meaning, int @Nullable [] first, int @Nullable [] second, Column values) {
        return new Result(
                new ResultTable(subject, meaning, first, second, Map.of(ResultTable.VALUE, values), Map.of()));
    }

    private static long[] where(int size, IntPredicate test) {
        long[] bits = Bits.create(size);
        for (int row = 0; row < size; row++) {
            bits[row >>> 6] |= (test.test(row) ? 1L : 0L) << row;
        }
        return bits;
    }
}
