package org.lockstepgraph.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

@Timeout(60)
class RotaTest {
    private record Recorder(IntUnaryOperator tasksOf, Queue<String> events) implements Rota.Stages {
        @Override
        public int plan(int planner) {
            events.add("plan " + planner);
            return tasksOf.applyAsInt(planner);
        }

        @Override
        public void ready(int worker) {}

        @Override
        public void run(int worker, int planner, int left) {
            events.add(planner + "/" + left);
        }
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,5", "2,8", "3,7", "9,2", "40,32"})
    void eachRoundHasEveryPlanAndTaskOnce(int workers, int planners) {
        var random = new Random(workers);
        int[] tasks = new int[planners];
        var recorder = new Recorder(planner -> tasks[planner], new ConcurrentLinkedQueue<>());
        try (var pool = new WorkerPool(workers);
                Job job = pool.start("test")) {
            var rota = new Rota(planners, job, recorder);
            for (int round = 0; round < 200; round++) {
                List<String> expected = new ArrayList<>();
                for (int planner = 0; planner < planners; planner++) {
                    tasks[planner] = random.nextInt(round % 5 + 1);
                    expected.add("plan " + planner);
                    String prefix = planner + "/";
                    IntStream.rangeClosed(1, tasks[planner]).forEach(left -> expected.add(prefix + left));
                }
                recorder.events().clear();
                rota.runRound(random.nextBoolean());
                assertThat(recorder.events()).containsExactlyInAnyOrderElementsOf(expected);
            }
        }
    }

    @Test
    void aPlannersFailureEndsTheWaitForIt() {
        var failure = new IllegalStateException("The plan failed.");
        var events = new ConcurrentLinkedQueue<String>();
        var recorder = new Recorder(
                planner -> {
                    if (planner == 1) {
                        return 1;
                    }
                    while (!events.contains("1/1")) {
                        Thread.onSpinWait();
                    }
                    throw failure;
                },
                events);
        try (var pool = new WorkerPool(2);
                Job job = pool.start("test")) {
            assertThatThrownBy(() -> new Rota(2, job, recorder).runRound(false)).isSameAs(failure);
        }
    }
}
