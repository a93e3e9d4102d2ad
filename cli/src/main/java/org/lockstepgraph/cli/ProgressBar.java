package org.lockstepgraph.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.lockstepgraph.cli.output.Text;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

/** One line on a terminal that follows a pool's newest job, and is erased afterwards. Quick work shows none. */
final class ProgressBar {
    /** Set by the launcher, because Java cannot tell whether standard error is a terminal. */
    private static final boolean ON_TERMINAL = Boolean.getBoolean("lockstep.terminal");

    private static final Duration DELAY = Duration.ofMillis(300);
    private static final Duration INTERVAL = Duration.ofMillis(100);
    private static final int BAR_WIDTH = 24;
    private static final int LABEL_WIDTH = 40;

    private final WorkerPool pool;
    private final PrintStream terminal;
    private int drawnWidth;
    private boolean ended;

    ProgressBar(WorkerPool pool, PrintStream terminal) {
        this.pool = pool;
        this.terminal = terminal;
    }

    /** Does the work, with a bar for its jobs if standard error is a terminal. */
    static <T> T during(WorkerPool pool, Supplier<T> work) {
        if (!ON_TERMINAL) {
            return work.get();
        }
        var bar = new ProgressBar(pool, System.err);
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        var drawing =
                timer.scheduleWithFixedDelay(bar::draw, DELAY.toMillis(), INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
        try {
            return work.get();
        } finally {
            drawing.cancel(false);
            timer.shutdown();
            bar.end();
        }
    }

    synchronized void draw() {
        List<Job> jobs = pool.jobs();
        show(ended || jobs.isEmpty() ? "" : describe(jobs.get(jobs.size() - 1)));
    }

    synchronized void end() {
        ended = true;
        draw();
    }

    private void show(String line) {
        if (drawnWidth > 0 || !line.isEmpty()) {
            terminal.print(line + " ".repeat(Math.max(0, drawnWidth - line.length())) + "\r");
            terminal.flush();
            drawnWidth = line.length();
        }
    }

    private static String describe(Job job) {
        Job.Progress progress = job.progress();
        String label =
                StringUtils.abbreviateMiddle(Text.line(job.name() + ": " + progress.stage()), "...", LABEL_WIDTH);
        long seconds = job.elapsed().toSeconds();
        if (progress.total() == 0) {
            return progress.done() == 0
                    ? label + " " + seconds + " s"
                    : String.format(Locale.ROOT, "%s %,d  %d s", label, progress.done(), seconds);
        }
        double share = Math.min(1, (double) progress.done() / progress.total());
        int filled = (int) (share * BAR_WIDTH);
        String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
        return String.format(Locale.ROOT, "%s [%s] %3d%% %d s", label, bar, (int) (share * 100), seconds);
    }
}
