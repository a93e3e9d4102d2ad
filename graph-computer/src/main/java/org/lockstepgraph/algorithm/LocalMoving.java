package org.lockstepgraph.algorithm;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.lockstepgraph.analytics.IntArray;
import org.lockstepgraph.parallel.Job;

/**
 * Moves single nodes of a {@link Level} to the neighbouring community that raises the modularity most.
 *
 * <p>The nodes of one colour choose in parallel (Lu et al., 2015). None is another's neighbour, so only the communities'
 * strengths can change between a choice and its move; one thread makes the moves in order, and drops any that no longer
 * gains. So the modularity only rises, and scheduling cannot change the answer. A node chooses again only once a neighbour
 * has left for another community than its own.
 */
final class LocalMoving {
    /** Sweeps end with one that adds less than this share of what they have gained so far. */
    private static final double LEAST_SHARE = 1e-2;

    /** A gain below this share of a node's strength may be no more than rounding. */
    private static final double ROUNDING = 1e-12;

    /** The choices that are not a community. */
    private static final int STAY = -1;

    private static final int ALONE = -2;

    private final Level level;
    private final int[] communities;
    private final double[] strengths;
    private final int[] sizes;
    private final IntArrayList empty = new IntArrayList();
    private final boolean[] content;
    private final int[] choices;

    /** By node, its weight to the community that it chose less that to its own. */
    private final double[] advantages;

    /** Changes the communities, which are numbered below the count of nodes, in place. */
    LocalMoving(Level level, int[] communities) {
        this.level = level;
        this.communities = communities;
        strengths = new double[level.size()];
        sizes = new int[level.size()];
        content = new boolean[level.size()];
        choices = IntArray.filled(level.size(), STAY).array();
        advantages = new double[level.size()];
        for (int node = 0; node < communities.length; node++) {
            strengths[communities[node]] += level.strengths()[node];
            sizes[communities[node]]++;
        }
        for (int community = 0; community < sizes.length; community++) {
            if (sizes[community] == 0) {
                empty.push(community);
            }
        }
    }

    void run(Grouping colours, PerWorker<Tally> tallies, Job job) {
        Grouping.Action choose = (worker, node) -> choose(node, tallies.get(worker));
        double gained = 0;
        double gain;
        do {
            gain = 0;
            for (int colour = 0; colour < colours.count(); colour++) {
                colours.forEachMember(colour, content, choose, job);
                for (int place = colours.begin(colour); place < colours.end(colour); place++) {
                    gain += choices[colours.member(place)] == STAY ? 0 : move(colours.member(place));
                }
            }
            gained += gain;
        } while (gain > LEAST_SHARE * gained);
    }

    private void choose(int node, Tally tally) {
        Links links = level.links();
        content[node] = true;
        int own = communities[node];
        double strength = level.strengths()[node];
        double pull = level.pull(strength);
        double inside = sizes[own] == 1 ? 0 : links.weightTo(own, node, communities);
        double most = inside - pull * (strengths[own] - strength) + ROUNDING * strength;
        if (most >= strength - inside) {
            // It would stay even if all its other weight led to one community.
            return;
        }
        tally.addRow(links, node, communities);
        int best = most < 0 && sizes[own] > 1 ? ALONE : STAY;
        most = Math.max(most, 0);
        for (int nth = 0; nth < tally.size(); nth++) {
            // The node's own community cannot win here, as its strength still counts the node's.
            int other = tally.label(nth);
            double worth = tally.total(other) - pull * strengths[other];
            if (worth > most) {
                most = worth;
                best = other;
            }
        }
        if (best != STAY) {
            choices[node] = best;
            advantages[node] = (best == ALONE ? 0 : tally.total(best)) - inside;
            for (int at = links.begin(node), end = links.end(node); at < end; at++) {
                if (content[links.neighbour(at)] && communities[links.neighbour(at)] != best) {
                    content[links.neighbour(at)] = false;
                }
            }
        }
        tally.clear();
    }

    /** Returns the gain, in units of weight. */
    private double move(int node) {
        int own = communities[node];
        int choice = choices[node];
        choices[node] = STAY;
        double strength = level.strengths()[node];
        double joined = choice == ALONE ? 0 : strengths[choice];
        double gain = advantages[node] - level.pull(strength) * (joined - (strengths[own] - strength));
        if (!(gain > ROUNDING * strength) || (choice == ALONE && sizes[own] == 1)) {
            content[node] = false;
            return 0;
        }
        int target = choice == ALONE ? empty.popInt() : choice;
        communities[node] = target;
        strengths[target] += strength;
        sizes[target]++;
        strengths[own] -= strength;
        if (--sizes[own] == 0) {
            strengths[own] = 0;
            empty.push(own);
        }
        return gain;
    }
}
