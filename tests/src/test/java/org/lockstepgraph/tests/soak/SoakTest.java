package org.lockstepgraph.tests.soak;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.commons.configuration2.MapConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.store.ConflictException;
import org.lockstepgraph.tests.ChildJvm;

/** All kinds of work at once, for as many seconds as the property {@code lockstep.soak} says. */
class SoakTest {
    private static final int SAMPLES = 30;

    /** Caches and the compiler take some minutes to settle, so memory is judged only in a run of this length. */
    private static final int SECONDS_TO_JUDGE_MEMORY = 900;

    private record Activity(String name, int pauseMillis, Consumer<Random> work) {}

    @Test
    void answersStayRightAndMemoryFlat(@TempDir Path folder) throws Exception {
        int seconds = Integer.getInteger("lockstep.soak", 5);
        // With the whole heap resident from the start, any growth of the process is native memory.
        String output = new ChildJvm(SoakTest.class, "-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch")
                .run(folder, Duration.ofSeconds(seconds + 300), folder, seconds);
        System.out.print(output);
        assertThat(output).contains("The graph is sound.");
    }

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        int seconds = Integer.parseInt(arguments[1]);
        ExecutorService threads = Executors.newCachedThreadPool();
        // A larger cache would take most of the run to fill, and would hide a leak meanwhile.
        Map<String, Object> options =
                Map.of("lockstep.directory", folder.resolve("graph").toString(), "lockstep.cacheMemory", "16m");
        try (LockstepGraph graph = LockstepGraph.open(new MapConfiguration(options))) {
            List<Activity> activities = activities(new Bank(graph), folder.resolve("backup"));
            long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
            List<Future<String>> running = new ArrayList<>();
            activities.forEach(activity -> running.add(threads.submit(repeat(activity, graph, end))));
            watchMemory(seconds, running);
            for (Future<String> each : running) {
                System.out.println(each.get());
            }
        } finally {
            threads.shutdownNow();
        }
        try (LockstepGraph reopened = LockstepGraph.open(folder.resolve("graph"))) {
            Bank.assertSound(reopened);
        }
        System.out.println("The graph is sound.");
    }

    private static List<Activity> activities(Bank bank, Path backup) {
        return List.of(
                new Activity("transfers", 2, bank::transfer),
                new Activity("more transfers", 2, bank::transfer),
                new Activity("changed payees", 2, bank::changePayee),
                new Activity("more changed payees", 2, bank::changePayee),
                new Activity("replaced cards", 5, bank::replaceCard),
                new Activity("more replaced cards", 5, bank::replaceCard),
                new Activity("nearby reads", 10, bank::readNearby),
                new Activity("whole-graph reads", 500, random -> bank.readAll()),
                new Activity("rounds of jobs", 1_000, random -> bank.compute()),
                new Activity("searches of the view", 500, bank::searchTheView),
                new Activity("writes of all ranks", 10_000, random -> bank.writeRanks()),
                new Activity("cancelled jobs", 1_000, bank::cancelAJob),
                new Activity("views rebuilt or released", 20_000, bank::rebuildAView),
                new Activity("backups", 30_000, random -> bank.backUp(backup)));
    }

    /** Each turn is a transaction. A conflict is the only failure that is expected. */
    private static Callable<String> repeat(Activity activity, LockstepGraph graph, long end) {
        return () -> {
            var random = new Random(activity.name.hashCode());
            long done = 0;
            long conflicts = 0;
            while (done == 0 || System.nanoTime() < end) {
                try {
                    activity.work.accept(random);
                    graph.tx().commit();
                    done++;
                } catch (ConflictException e) {
                    conflicts++;
                }
                TimeUnit.NANOSECONDS.sleep(Math.min(end - System.nanoTime(), activity.pauseMillis * 1_000_000L));
            }
            return done + " " + activity.name + ", with " + conflicts + " conflicts";
        };
    }

    private static void watchMemory(int seconds, List<Future<String>> running) throws Exception {
        List<Long> heap = new ArrayList<>();
        List<Long> resident = new ArrayList<>();
        for (int sample = 0; sample < SAMPLES; sample++) {
            Thread.sleep(1000L * seconds / SAMPLES);
            for (Future<String> each : running) {
                if (each.isDone()) {
                    each.get();
                }
            }
            if (seconds >= SECONDS_TO_JUDGE_MEMORY) {
                System.gc();
                heap.add(
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
                resident.add(residentMegabytes());
            }
        }
        if (!heap.isEmpty()) {
            System.out.println("Heap in use, MB: " + heap + "\nResident, MB: " + resident);
            assertFlat(heap);
            assertFlat(resident);
        }
    }

    /** The least of the last third, against the least of the third before it. */
    private static void assertFlat(List<Long> megabytes) {
        long middle = megabytes.subList(SAMPLES / 3, 2 * SAMPLES / 3).stream()
                .reduce(Math::min)
                .orElseThrow();
        long last = megabytes.subList(2 * SAMPLES / 3, SAMPLES).stream()
                .reduce(Math::min)
                .orElseThrow();
        assertThat(last).isLessThanOrEqualTo(middle + middle / 20 + 8);
    }

    private static long residentMegabytes() throws IOException {
        String line = Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(each -> each.startsWith("VmRSS:"))
                .findFirst()
                .orElseThrow();
        return Long.parseLong(line.replaceAll("\\D", "")) >> 10;
    }
}
