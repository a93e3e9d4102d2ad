package org.lockstepgraph.traversal.operator;

import org.lockstepgraph.snapshot.Bits;

/**
 * {@code where(out().has(...))} and its kin: the walk reaches something that passes. Few traversers test what they
 * reach; for many, every element is tested once and those that pass walk back.
 */
public record Reaches(Walk walk, Filter then) implements Filter {
    @Override
    public long[] passing(Batch batch, Run run) {
        long[] passing = Bits.create(batch.size());
        for (Move move : walk.moves().apply(batch.kind())) {
            run.job().checkCancelled();
            long work = move.work(batch, run);
            if (move.isSparse(work, run)) {
                lookForward(batch, move.expand(batch, (int) work, run), run, passing);
            } else {
                walkBack(batch, move, run, passing);
            }
        }
        return passing;
    }

    private void lookForward(Batch batch, Move.Expansion expansion, Run run, long[] passing) {
        Batch passed = expansion.reached().narrow(then.passing(expansion.reached(), run));
        int next = passed.next(0);
        for (int i = batch.next(0), source = 0; i < batch.size(); i = batch.next(i + 1), source++) {
            if (next < expansion.ends()[source]) {
                Bits.set(passing, i);
                next = passed.next(expansion.ends()[source]);
            }
        }
    }

    private void walkBack(Batch batch, Move move, Run run, long[] passing) {
        Batch all = Batch.all(move.kind(), run.size(move.kind()));
        Batch passed = all.narrow(then.passing(all, run));
        Move back = move.reversed();
        long[] starts = back.sweep(passed, back.work(passed, run), run).copyLive();
        for (int i = batch.next(0); i < batch.size(); i = batch.next(i + 1)) {
            if (Bits.get(starts, batch.row(i))) {
                Bits.set(passing, i);
            }
        }
    }

    @Override
    public String toString() {
        return "where(" + walk + "," + then + ")";
    }
}
