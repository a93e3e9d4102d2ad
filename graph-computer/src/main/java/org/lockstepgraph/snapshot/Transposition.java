package org.lockstepgraph.snapshot;

import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Interrupts;
import org.lockstepgraph.parallel.Job;

/**
 * A stable, parallel counting sort of a CSR's edges by neighbour. Each part of the rows has its own counters, so no
 * write is contended and the new rows come out sorted. Four bytes a vertex for each part.
 */
final class Transposition {
    private static final int MAX_PARTS = 8;
    private static final int ROWS_BETWEEN_CHECKS = 4096;

    private final Csr rows;
    private final Job job;
    private final Chunks parts;

    Transposition(Csr rows, Job job) {
        this.rows = rows;
        this.job = job;
        long work = (long) rows.edgeCount() + rows.vertexCount();
        int grain = (int) Math.min(Integer.MAX_VALUE, Math.max(16_384, work / Math.min(job.workers(), MAX_PARTS)));
        this.parts = Chunks.weighted(rows.vertexCount(), vertex -> (long) rows.begin(vertex) + vertex, grain);
    }

    /** Fills the new offsets, and for each new position either the edge's old position or its old row. */
    void run(int[] offsets, int[] sorted, boolean positions) {
        int[][] cursors = new int[parts.count()][];
        job.forEachTask(parts.count(), (worker, part) -> cursors[part] = count(part));
        int next = 0;
        for (int vertex = 0; vertex < rows.vertexCount(); vertex++) {
            for (int[] cursor : cursors) {
                int count = cursor[vertex];
                cursor[vertex] = next;
                next += count;
            }
            offsets[vertex + 1] = next;
        }
        job.forEachTask(parts.count(), (worker, part) -> scatter(part, cursors[part], sorted, positions));
    }

    private int[] count(int part) {
        int[] counts = new int[rows.vertexCount()];
        int end = rows.begin(parts.to(part));
        for (int position = rows.begin(parts.from(part)); position < end; ) {
            job.checkCancelled();
            for (int stop = position + Math.min(end - position, Interrupts.STEPS); position < stop; position++) {
                counts[rows.neighbour(position)]++;
            }
        }
        return counts;
    }

    private void scatter(int part, int[] cursor, int[] sorted, boolean positions) {
        for (int vertex = parts.from(part); vertex < parts.to(part); vertex++) {
            if (vertex % ROWS_BETWEEN_CHECKS == 0) {
                job.checkCancelled();
            }
            for (int position = rows.begin(vertex), end = rows.end(vertex); position < end; position++) {
                sorted[cursor[rows.neighbour(position)]++] = positions ? position : vertex;
            }
        }
    }
}
