package org.lockstepgraph.benchmarks.server;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.lockstepgraph.benchmarks.rows.Engine;

/**
 * What one engine did under the load.
 *
 * @param memory sampled at equal intervals
 * @param faithful whether the graph ended with every acknowledged commit, and no other
 */
record LoadRun(Engine engine, int seconds, List<LoadClient> clients, List<ServerSide.Memory> memory, boolean faithful) {
    /** Live memory is flat if its least sample in the last third is within this of the greatest in the first. */
    private static final long SLACK = 16 << 20;

    boolean passed() {
        return faithful && errors().isEmpty() && isFlat();
    }

    String row(LoadClient.Kind kind) {
        long[] nanos = clients.stream()
                .flatMapToLong(client ->
                        client.nanos.getOrDefault(kind, new LongArrayList()).longStream())
                .sorted()
                .toArray();
        return String.format(
                Locale.ROOT,
                "| %s | %s | %,.1f | %s | %s |",
                kind.name().toLowerCase(Locale.ROOT),
                engine,
                (double) nanos.length / seconds,
                percentile(nanos, 50),
                percentile(nanos, 99));
    }

    String verdict() {
        var text = new StringBuilder(String.format(
                Locale.ROOT,
                "%s: %s; %,d conflicts; %,d unexpected errors; memory is %s.%n  live MB: %s%n  resident MB: %s%n",
                engine,
                faithful ? "no commit was lost" : "THE GRAPH DIFFERS FROM THE ACKNOWLEDGED COMMITS",
                clients.stream().mapToLong(client -> client.conflicts).sum(),
                errors().values().stream().mapToInt(Integer::intValue).sum(),
                isFlat() ? "flat" : "GROWING",
                memory.stream().map(sample -> sample.live() >> 20).toList(),
                memory.stream().map(sample -> sample.resident() >> 20).toList()));
        errors().forEach((message, count) -> text.append("  " + count + " times " + message + "\n"));
        return text.toString();
    }

    private Map<String, Integer> errors() {
        Map<String, Integer> errors = new TreeMap<>();
        clients.forEach(
                client -> client.errors.forEach((message, count) -> errors.merge(message, count, Integer::sum)));
        return errors;
    }

    private boolean isFlat() {
        int third = memory.size() / 3;
        long early = memory.stream()
                .limit(third)
                .mapToLong(ServerSide.Memory::live)
                .max()
                .orElseThrow();
        long late = memory.stream()
                .skip(2L * third)
                .mapToLong(ServerSide.Memory::live)
                .min()
                .orElseThrow();
        return late <= early + SLACK;
    }

    private static String percentile(long[] sorted, int percent) {
        return sorted.length == 0
                ? "-"
                : String.format(Locale.ROOT, "%,.1f ms", sorted[(int) ((long) sorted.length * percent / 100)] / 1e6);
    }
}
