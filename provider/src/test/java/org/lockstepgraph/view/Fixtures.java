package org.lockstepgraph.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.algorithm.PageRank;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.computer.ComputerHost;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.store.Extract;
import org.lockstepgraph.store.Selection;
import org.lockstepgraph.store.StoredSnapshot;
import org.lockstepgraph.structure.Session;

/** What the tests of views share. */
final class Fixtures {
    static final Duration WAIT = Duration.ofSeconds(60);

    private Fixtures() {}

    static LockstepGraph open(Path directory, Object... keysAndValues) {
        Map<String, Object> options = new HashMap<>();
        options.put("lockstep.durability", "async");
        options.put("lockstep.allowNullPropertyValues", true);
        if (directory != null) {
            options.put("lockstep.directory", directory.toString());
        }
        for (int i = 0; i < keysAndValues.length; i += 2) {
            options.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return LockstepGraph.open(new MapConfiguration(options));
    }

    /** What a job of the calling thread would get. */
    static Snapshot snapshot(LockstepGraph graph, String view) {
        try (ComputerHost.Pin pin = graph.host().pin(Map.of(Views.OPTION, view));
                Job job = graph.host().pool().start("test")) {
            return pin.snapshot(job);
        }
    }

    /** A selection from the calling thread's version, by a scan of the store. */
    static Snapshot scanned(LockstepGraph graph, Selection selection) {
        Session session = Session.of(graph);
        var extract = new Extract(session.store(), session.get().version(), selection, bytes -> {});
        try (Job job = graph.host().pool().start("test")) {
            return StoredSnapshot.of(extract, graph.host().pool(), job);
        }
    }

    /** The ids of the vertices and of the edges, in the order of their rows. */
    static List<Object> rows(Snapshot snapshot) {
        return Stream.of(snapshot.vertexIds(), snapshot.edgeIds())
                .flatMap(ids -> IntStream.range(0, ids.size()).mapToObj(ids::id))
                .toList();
    }

    static double[] pageRank(LockstepGraph graph, Snapshot snapshot) {
        try (Job job = graph.host().pool().start("test")) {
            return new PageRank(0.85, 3, 0).run(ArrayGraph.of(snapshot), job).ranks();
        }
    }

    /** Commits from another thread. */
    static void elsewhere(Graph graph, Runnable writes) {
        CompletableFuture.runAsync(() -> {
                    writes.run();
                    graph.tx().commit();
                })
                .join();
    }

    static boolean collected(WeakReference<?> reference) {
        for (int i = 0; i < 10 && !reference.refersTo(null); i++) {
            System.gc();
        }
        return reference.refersTo(null);
    }

    /** Holds up the next build or compaction, when its work is done and before anyone can see it. */
    static final class Gate implements AutoCloseable {
        private final CountDownLatch reached = new CountDownLatch(1);
        private final CountDownLatch opened = new CountDownLatch(1);

        Gate(LockstepGraph graph) {
            var first = new AtomicBoolean(true);
            graph.views().registry.beforeFinishing = () -> {
                if (first.getAndSet(false)) {
                    reached.countDown();
                    await(opened);
                }
            };
        }

        void awaitArrival() {
            await(reached);
        }

        @Override
        public void close() {
            opened.countDown();
        }

        private static void await(CountDownLatch latch) {
            try {
                assertThat(latch.await(WAIT.toSeconds(), TimeUnit.SECONDS)).isTrue();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }
    }
}
