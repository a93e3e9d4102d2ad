package org.lockstepgraph.algorithm;

import static org.lockstepgraph.analytics.Procedure.SEED;
import static org.lockstepgraph.analytics.Procedure.WEIGHT;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.parallel.Job;

/**
 * What {@link Louvain} and {@link Leiden} share: move nodes between communities, merge pieces of those into the nodes of
 * a smaller {@link Level}, and so on until nothing merges. They differ in the pieces.
 */
final class ModularitySearch {
    /** Says which nodes are merged. */
    @FunctionalInterface
    interface Pieces {
        /** A label for each node, below their count. Nodes with one label must have one community. */
        int[] of(Level level, int[] communities, PerWorker<Tally> tallies, Job job);
    }

    private static final Parameter<Double> RESOLUTION = Parameter.withDefault(
            "resolution",
            ValueType.DOUBLE.where(value -> value >= 0, "a number from 0"),
            1.0,
            "Above 1 favours smaller communities, and below 1 larger ones.");
    private static final Parameter<Integer> ITERATIONS = Parameter.withDefault(
            "iterations",
            ValueType.intFrom(1, 1000),
            2,
            "How often to run, each time from the communities of the time before.");

    /** Chance weighs most in a small graph, which is therefore tried several times, up to this much work in all. */
    private static final int SPARE_STEPS = 100_000;

    private static final int MAX_TRIES = 8;

    private final Level base;
    private final Pieces pieces;
    private final SplittableRandom random;
    private final PerWorker<Tally> tallies;
    private final Job job;

    private ModularitySearch(Level base, Pieces pieces, long seed, Job job) {
        this.base = base;
        this.pieces = pieces;
        this.job = job;
        random = new SplittableRandom(seed);
        tallies = new PerWorker<>(job, () -> new Tally(base.size()));
    }

    static Procedure procedure(String name, String help, Pieces pieces) {
        return new BuiltIn(
                Signature.of(name, help, RESOLUTION, ITERATIONS, SEED, WEIGHT),
                ModularitySearch::bytes,
                (graph, arguments, job) -> {
                    Communities found = run(
                            graph,
                            pieces,
                            arguments.get(RESOLUTION),
                            arguments.get(ITERATIONS),
                            arguments.get(SEED),
                            job);
                    return Result.groups(graph, found.communities())
                            .withFact("modularity", found.modularity())
                            .withFact("levels", found.levels());
                });
    }

    static Communities run(ArrayGraph graph, Pieces pieces, double resolution, int iterations, long seed, Job job) {
        if (!(resolution >= 0 && Double.isFinite(resolution)) || iterations < 1) {
            throw new IllegalArgumentException("The resolution must be a number from 0 and the iterations at least 1,"
                    + " but they are " + resolution + " and " + iterations + ".");
        }
        job.requireMemory(bytes(Size.of(graph.oriented(Orientation.OUT, job), job)));
        Level base = Level.of(graph.oriented(Orientation.BOTH, job), resolution, job);
        var search = new ModularitySearch(base, pieces, seed, job);
        long tries = Math.max(
                1,
                Math.min(
                        MAX_TRIES,
                        SPARE_STEPS / (1L + base.size() + base.links().size())));
        job.stage("communities", tries * iterations);
        Communities best = search.tryOnce(iterations);
        for (int done = 1; done < tries; done++) {
            Communities found = search.tryOnce(iterations);
            best = found.modularity() > best.modularity() ? found : best;
        }
        return best;
    }

    /** The undirected graph and its copy; and at worst two levels as large, one of them twice while it is made. */
    private static long bytes(Size size) {
        return (160 + 12L * size.workers()) * size.vertices() + (size.weighted() ? 124 : 88) * size.edges();
    }

    private Communities tryOnce(int iterations) {
        Grouping colours = Grouping.colours(base.links(), random, job);
        Communities found = climb(IntStream.range(0, base.size()).toArray(), colours);
        for (int done = 1; done < iterations; done++) {
            found = climb(found.communities(), colours);
        }
        return found;
    }

    private Communities climb(int[] start, Grouping baseColours) {
        int[] nodeOf = IntStream.range(0, base.size()).toArray();
        int[] communities = start;
        Level level = base;
        for (int levels = 0; ; levels++) {
            Grouping colours = levels == 0 ? baseColours : Grouping.colours(level.links(), random, job);
            new LocalMoving(level, communities).run(colours, tallies, job);
            var merged = new Grouping(level.links(), pieces.of(level, communities, tallies, job));
            if (merged.count() == level.size()) {
                job.advance(1);
                return new Communities(nodeOf, level.modularity(), levels);
            }
            Arrays.setAll(nodeOf, vertex -> merged.groupOf()[nodeOf[vertex]]);
            communities = byPiece(communities, merged);
            level = level.merged(merged, tallies, job);
        }
    }

    /** Each piece's community, as the number of one of its pieces. */
    private static int[] byPiece(int[] communities, Grouping pieces) {
        int[] anyPiece = new int[communities.length];
        for (int node = 0; node < communities.length; node++) {
            anyPiece[communities[node]] = pieces.groupOf()[node];
        }
        int[] byPiece = new int[pieces.count()];
        Arrays.setAll(byPiece, piece -> anyPiece[communities[pieces.member(pieces.begin(piece))]]);
        return byPiece;
    }
}
