package org.lockstepgraph.algorithm;

import java.util.Arrays;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Csr;

/**
 * For each vertex, the first in a given order of the vertices that reach it, itself included: where labels end up when
 * the least flows along the edges one way. Each vertex in turn claims all that it reaches and no earlier one has
 * claimed, so every edge is read once. Serial; eight bytes a vertex. Internal.
 */
public final class LeastAncestor {
    private static final int UNCLAIMED = -1;

    private LeastAncestor() {}

    public static int[] of(Csr out, int[] order, Job job) {
        job.requireMemory(8L * order.length);
        job.stage("least ancestors", 0);
        int[] ancestors = new int[order.length];
        Arrays.fill(ancestors, UNCLAIMED);
        int[] queue = new int[order.length];
        int head = 0;
        int tail = 0;
        for (int ancestor : order) {
            if (ancestors[ancestor] == UNCLAIMED) {
                ancestors[ancestor] = ancestor;
                queue[tail++] = ancestor;
            }
            while (head < tail && tail < queue.length) {
                job.checkCancelled();
                int vertex = queue[head++];
                for (int edge = out.begin(vertex), end = out.end(vertex); edge < end; edge++) {
                    int target = out.neighbour(edge);
                    if (ancestors[target] == UNCLAIMED) {
                        ancestors[target] = ancestor;
                        queue[tail++] = target;
                    }
                }
            }
        }
        return ancestors;
    }
}
