package org.lockstepgraph.server;

import com.codahale.metrics.Counting;
import com.codahale.metrics.Gauge;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.server.util.MetricManager;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.parallel.WorkerPool;
import org.lockstepgraph.store.Store;
import org.lockstepgraph.store.Version;
import org.lockstepgraph.structure.Session;
import org.lockstepgraph.view.ViewInfo;
import org.lockstepgraph.view.Views;

/** A graph's jobs, views and commits as gauges of Gremlin Server, which all its reporters show. */
final class GraphMetrics {
    private GraphMetrics() {}

    static void register(String name, LockstepGraph graph) {
        WorkerPool pool = graph.host().pool();
        Store store = Objects.requireNonNull(Session.of(graph)).store();
        Map<String, Gauge<Long>> gauges = Map.of(
                "commits", () -> commits(store),
                "jobs.running", () -> (long) pool.jobs().size(),
                "jobs.oldestMillis", () -> oldestMillis(pool),
                "views.count", () -> (long) graph.views().list().size(),
                "views.bytes", () -> sum(graph.views(), ViewInfo::bytes),
                "views.pendingChanges", () -> sum(graph.views(), ViewInfo::pendingChanges),
                "views.failed", () -> sum(graph.views(), view -> view.status() == ViewInfo.Status.FAILED ? 1 : 0));
        gauges.forEach((key, gauge) -> MetricManager.INSTANCE.getGauge(gauge, "lockstep", name, key));
    }

    /** Every gauge's value, and every meter's and timer's count. */
    static Map<String, Object> values() {
        Map<String, Object> values = new TreeMap<>();
        MetricManager.INSTANCE.getRegistry().getMetrics().forEach((name, metric) -> {
            if (metric instanceof Gauge<?> gauge) {
                values.put(name, gauge.getValue());
            } else if (metric instanceof Counting counting) {
                values.put(name, counting.getCount());
            }
        });
        return values;
    }

    private static long commits(Store store) {
        Version latest = store.pin();
        latest.release();
        return latest.number();
    }

    private static long oldestMillis(WorkerPool pool) {
        return pool.jobs().stream()
                .mapToLong(job -> job.elapsed().toMillis())
                .max()
                .orElse(0);
    }

    private static long sum(Views views, ToLongFunction<ViewInfo> figure) {
        return Stream.concat(Stream.of(views.get(Views.AUTOMATIC)), views.list().stream())
                .mapToLong(figure)
                .sum();
    }
}
