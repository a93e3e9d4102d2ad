package org.lockstepgraph.algorithm;

import java.util.Arrays;
import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Adjacency;
import org.lockstepgraph.snapshot.Csr;

/**
 * Peer-pressure clustering as TinkerPop defines it, in synchronous rounds.
 *
 * <p>Every vertex starts in a cluster of its own. In each round it votes for its cluster with its strength, once for
 * itself and once along each out-edge, and moves to the cluster for which it got the most. A tie goes to the least
 * cluster; a vertex that got no positive vote returns to its first. It stops when no vertex moves. Once few move, only
 * they and their targets are counted again. Ten bytes a vertex, and a small table a worker.
 */
public final class PeerPressure {
    /** Each vertex's cluster, and how many rounds ran. */
    public record Result(int[] clusters, int rounds) {}

    private final Adjacency graph;
    private final int[] first;
    private final double[] strengths;
    private final Job job;
    private final Ballot[] ballots;
    private int[] clusters;
    private int[] next;

    /** The vertices whose votes may have changed. */
    private final boolean[] stale;

    private PeerPressure(Adjacency graph, int[] first, double[] strengths, Job job) {
        this.graph = graph;
        this.first = first;
        this.strengths = strengths;
        this.job = job;
        ballots = new Ballot[job.workers()];
        Arrays.setAll(ballots, unused -> new Ballot());
        clusters = first.clone();
        next = first.clone();
        stale = new boolean[first.length];
        Arrays.fill(stale, true);
    }

    /** Runs from {@code first}, each vertex's own cluster: distinct numbers from 0, in the order that settles ties. */
    public static Result run(Adjacency graph, int[] first, double[] strengths, int maxRounds, Job job) {
        job.requireMemory(10L * first.length);
        job.stage("peer pressure", maxRounds);
        var state = new PeerPressure(graph, first, strengths, job);
        int rounds = 0;
        boolean moved = true;
        while (moved && rounds < maxRounds) {
            moved = state.round();
            rounds++;
            job.advance(1);
        }
        return new Result(state.clusters, rounds);
    }

    private boolean round() {
        Chunks chunks = graph.in().chunks();
        job.forEachTask(chunks.count(), (worker, chunk) -> {
            for (int vertex = chunks.from(chunk); vertex < chunks.to(chunk); vertex++) {
                next[vertex] = stale[vertex] ? elect(vertex, ballots[worker]) : clusters[vertex];
            }
        });
        int[] before = clusters;
        clusters = next;
        next = before;
        return markStale(before);
    }

    private int elect(int vertex, Ballot ballot) {
        Csr in = graph.in();
        ballot.open(Math.min(in.degree(vertex), first.length - 1) + 1);
        ballot.vote(clusters[vertex], strengths[vertex]);
        for (int position = in.begin(vertex), end = in.end(vertex); position < end; position++) {
            int voter = in.neighbour(position);
            ballot.vote(clusters[voter], strengths[voter]);
        }
        return ballot.close(first[vertex]);
    }

    private boolean markStale(int[] before) {
        Csr out = graph.out();
        long work = 0;
        for (int vertex = 0; vertex < before.length; vertex++) {
            work += before[vertex] == clusters[vertex] ? 0 : 1 + out.degree(vertex);
        }
        boolean many = work > out.edgeCount() / 4;
        Arrays.fill(stale, many);
        if (!many) {
            job.forEach(out.chunks(), (from, to) -> {
                for (int vertex = from; vertex < to; vertex++) {
                    if (before[vertex] != clusters[vertex]) {
                        stale[vertex] = true;
                        for (int edge = out.begin(vertex); edge < out.end(vertex); edge++) {
                            stale[out.neighbour(edge)] = true;
                        }
                    }
                }
            });
        }
        return work > 0;
    }
}
