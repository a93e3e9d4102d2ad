package org.lockstepgraph.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.benchmarks.measure.Timer;
import org.lockstepgraph.benchmarks.rows.Row;

/** The main class of a JVM in which one engine does some work on one graph. {@link Jvms} starts it. */
public final class Side {
    /**
     * What such a JVM is to do.
     *
     * @param work places in {@link Row#allWork()}
     */
    record Order(Shape shape, double scale, double seconds, String folder, List<Integer> work) {
        /** Where the outcome of a piece of work is left, as soon as it is known. */
        Path outcome(int place) {
            return Path.of(folder, "outcome-" + place + ".json");
        }
    }

    static final ObjectMapper JSON = new ObjectMapper();

    private Side() {}

    public static void main(String[] args) throws IOException {
        ProcessHandle.current().parent().ifPresent(Side::endWith);
        Order order = JSON.readValue(System.in, Order.class);
        var bench = new Bench(order.shape(), order.scale(), new Timer(order.seconds()), Path.of(order.folder()));
        String jvm = System.getProperty("java.vm.vendor") + " " + Runtime.version();
        for (int place : order.work()) {
            Outcome outcome;
            try {
                outcome = new Outcome(Row.allWork().get(place).body().apply(bench), null, jvm);
            } catch (RuntimeException | VirtualMachineError e) {
                e.printStackTrace(System.err);
                outcome = new Outcome(null, e.toString(), jvm);
            }
            Files.writeString(order.outcome(place), JSON.writeValueAsString(outcome));
        }
        bench.scratch();
        System.exit(0); // The peers leave threads running.
    }

    /** A benchmark that is killed must not leave a JVM at work. */
    private static void endWith(ProcessHandle parent) {
        var unused = parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1));
    }
}
