package org.lockstepgraph.traversal.operator;

import org.lockstepgraph.parallel.Chunks;
import org.lockstepgraph.parallel.Job;

/** Loops that write bitmaps, and operations on whole bitmaps. */
final class Words {
    private static final int SERIAL_UP_TO = 1 << 14;

    private Words() {}

    /** Covers the positions with ranges that begin at a word, so that no two workers write the same one. */
    static void forEach(int size, Run run, Job.Range body) {
        if (size > SERIAL_UP_TO) {
            Chunks words = Chunks.weighted((int) ((size + 63L) >>> 6), word -> (long) word << 6);
            run.job().forEach(words, (from, to) -> body.run(from << 6, (int) Math.min(size, (long) to << 6)));
        } else if (size > 0) {
            body.run(0, size);
        }
    }

    /** Each of these changes its first argument, and returns it. */
    static long[] and(long[] bits, long[] other) {
        for (int word = 0; word < bits.length; word++) {
            bits[word] &= other[word];
        }
        return bits;
    }

    static long[] andNot(long[] bits, long[] other) {
        for (int word = 0; word < bits.length; word++) {
            bits[word] &= ~other[word];
        }
        return bits;
    }
}
