package org.lockstepgraph.algorithm;

import java.util.concurrent.atomic.AtomicLongArray;
import org.lockstepgraph.parallel.Job;

/**
 * Rounds in which each of some planners makes tasks, and any worker does them. A worker acts for its own share of the planners,
 * and for others whom nobody has taken up, and then does tasks, its own first. So it seldom waits between the two stages.
 */
final class Rota {
    /** The work of a round. */
    interface Stages {
        /** Returns the number of tasks, which may begin while other planners are still at work. */
        int plan(int planner);

        /** Comes before a worker's tasks of a round, perhaps more than once. */
        void ready(int worker);

        /** A planner's tasks begin in the order of {@code left}, which counts down to 1. */
        void run(int worker, int planner, int left);
    }

    /** The longs from one planner's cells to the next's, so that each has a cache line. */
    private static final int APART = 16;

    private final int planners;
    private final Job job;
    private final Stages stages;

    /** For each planner, its state, and how many of its tasks are left. */
    private final AtomicLongArray cells;

    /** Twice the round's number. A state is two less until a worker takes the planner up, and then one less. */
    private long planned;

    Rota(int planners, Job job, Stages stages) {
        this.planners = planners;
        this.job = job;
        this.stages = stages;
        cells = new AtomicLongArray(APART * (planners + 2));
    }

    /** With {@code small}, the driving thread acts for all planners, and does their tasks too if those are few. */
    void runRound(boolean small) {
        planned += 2;
        if (small && planAlone() <= planners) {
            work(0, 0, planners);
            return;
        }
        int shares = Math.min(planners, job.workers());
        job.forEachPart(
                shares, (worker, share) -> work(worker, planners * share / shares, planners * (share + 1) / shares));
    }

    private int planAlone() {
        job.checkCancelled();
        int tasks = 0;
        for (int planner = 0; planner < planners; planner++) {
            int made = stages.plan(planner);
            cells.setPlain(state(planner), planned);
            cells.setPlain(left(planner), made);
            tasks += made;
        }
        return tasks;
    }

    private void work(int worker, int from, int to) {
        long done = planned;
        for (int nth = 0; nth < planners; nth++) {
            int planner = planner(from, to, nth);
            if (cells.get(state(planner)) == done - 2 && cells.compareAndSet(state(planner), done - 2, done - 1)) {
                job.checkCancelled();
                cells.setPlain(left(planner), stages.plan(planner));
                cells.setRelease(state(planner), done);
            }
        }
        stages.ready(worker);
        for (int nth = 0; nth < planners; nth++) {
            int planner = planner(from, to, nth);
            await(planner, done);
            drain(worker, planner);
        }
    }

    /** A running worker has the planner, so this ends. If that one fails, the check throws. */
    @SuppressWarnings("ThreadPriorityCheck")
    private void await(int planner, long done) {
        while (cells.get(state(planner)) != done) {
            job.checkCancelled();
            Thread.yield();
        }
    }

    /** A share's own planners in their order, and then the others from the far end. */
    private int planner(int from, int to, int nth) {
        return from + nth < to ? from + nth : (to + planners - 1 - nth) % planners;
    }

    private void drain(int worker, int planner) {
        for (long left = cells.get(left(planner)); left > 0; left = cells.get(left(planner))) {
            job.checkCancelled();
            if (cells.compareAndSet(left(planner), left, left - 1)) {
                stages.run(worker, planner, (int) left);
            }
        }
    }

    private static int state(int planner) {
        return APART * (planner + 1);
    }

    private static int left(int planner) {
        return state(planner) + 1;
    }
}
