package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.lockstepgraph.algorithm.LabelPropagation.Labels;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Orientation;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.operation.Parameter;
import org.lockstepgraph.operation.ValueType;
import org.lockstepgraph.parallel.Job;

/**
 * Weighted label propagation in which vertices take turns, so that it settles (Cordasco and Gargano, 2010). In the
 * synchronous rounds of {@link LabelPropagation}, the two ends of a heavy edge swap labels for ever.
 *
 * <p>Each vertex takes the label with the most weight on its edges, in and out alike; loops do not vote. It keeps its own
 * if that is among the best, and other ties go by a hash of the seed. The vertices of one colour, of which no two are
 * neighbours, take their turn together, so the number of workers changes nothing.
 */
public final class SeededLabelPropagation {
    static final Parameter<Long> SEED = Parameter.optional(
            "seed", ValueType.LONG, "With it, vertices take turns in a random order, and the labels settle.");

    private final Links links;
    private final long salt;
    private final int[] labels;

    /** Whether no neighbour has changed since the vertex's last turn. */
    private final boolean[] content;

    /** Set by any worker, and read once the round has ended. */
    private boolean changed = true;

    private SeededLabelPropagation(Links links, long salt) {
        this.links = links;
        this.salt = salt;
        labels = IntStream.range(0, links.vertexCount()).toArray();
        content = new boolean[labels.length];
    }

    public static Labels run(ArrayGraph graph, int maxRounds, long seed, Job job) {
        job.requireMemory(bytes(Size.of(graph.oriented(Orientation.OUT, job), job)));
        job.stage("label propagation", maxRounds);
        Links links = Links.positive(graph.oriented(Orientation.BOTH, job), job);
        var random = new SplittableRandom(seed);
        Grouping colours = Grouping.colours(links, random, job);
        var state = new SeededLabelPropagation(links, random.nextLong());
        var tallies = new PerWorker<>(job, () -> new Tally(links.vertexCount()));
        int round = 0;
        for (; round < maxRounds && state.changed; round++) {
            state.changed = false;
            for (int colour = 0; colour < colours.count(); colour++) {
                colours.forEachMember(
                        colour, state.content, (worker, vertex) -> state.takeTurn(vertex, tallies.get(worker)), job);
            }
            job.advance(1);
        }
        return new Labels(state.labels, round, !state.changed);
    }

    /** With the undirected graph. */
    static long bytes(Size size) {
        return (52 + 12L * size.workers()) * size.vertices() + (size.weighted() ? 52 : 16) * size.edges();
    }

    private void takeTurn(int vertex, Tally tally) {
        content[vertex] = true;
        tally.addRow(links, vertex, labels);
        int best = heaviest(vertex, tally);
        tally.clear();
        if (best != labels[vertex]) {
            labels[vertex] = best;
            changed = true;
            for (int at = links.begin(vertex), end = links.end(vertex); at < end; at++) {
                content[links.neighbour(at)] = false;
            }
        }
    }

    private int heaviest(int vertex, Tally tally) {
        int best = labels[vertex];
        double most = tally.total(best);
        long luckiest = Long.MAX_VALUE;
        for (int nth = 0; nth < tally.size(); nth++) {
            int label = tally.label(nth);
            if (tally.total(label) >= most) {
                long luck = HashCommon.murmurHash3(salt + ((long) vertex << 32) + label);
                if (tally.total(label) > most || luck > luckiest) {
                    best = label;
                    most = tally.total(label);
                    luckiest = luck;
                }
            }
        }
        return best;
    }
}
