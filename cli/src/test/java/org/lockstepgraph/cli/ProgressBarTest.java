package org.lockstepgraph.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

class ProgressBarTest {
    @Test
    void followsTheNewestJobAndLeavesABlankLine() {
        var screen = new ByteArrayOutputStream();
        try (var pool = new WorkerPool()) {
            var bar = new ProgressBar(pool, new PrintStream(screen, true, UTF_8));
            bar.draw();
            assertThat(screen.size()).isZero();

            try (Job job = pool.start("rank\u001b")) {
                job.stage("rounds", 4);
                job.advance(1);
                bar.draw();
                String line = screen.toString(UTF_8);
                assertThat(line).startsWith("rank\\u001b: rounds [######------------------]  25% ");

                bar.end();
                bar.draw();
                assertThat(screen.toString(UTF_8)).isEqualTo(line + " ".repeat(line.length() - 1) + "\r");
            }
        }
    }
}
