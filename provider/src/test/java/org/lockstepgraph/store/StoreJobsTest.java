package org.lockstepgraph.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.structure.Session;

/** Index builds and loads are listed, and stop when they are cancelled. */
@Timeout(60)
class StoreJobsTest {
    private static final Executor OWN_THREAD = task -> new Thread(task).start();

    private final LockstepGraph graph = LockstepGraph.open();
    private final GraphTraversalSource g = graph.traversal();

    @AfterEach
    void close() {
        graph.close();
    }

    @Test
    void anIndexBuildShowsItsProgressAndLeavesNothingWhenCancelled() {
        graph.load(sink -> {
            for (long id = 0; id < 10_000; id++) {
                sink.addVertex(id, "vertex", "k", id);
            }
        });
        var listed = new CompletableFuture<Map<String, Object>>();
        Session.of(graph)
                .store()
                .listen((version, changes) -> {
                    Job build = graph.host().pool().jobs().get(0);
                    if (build.progress().done() > 0) {
                        listed.complete(
                                g.<Map<String, Object>>call("lockstep.job.list").next());
                        g.call("lockstep.job.cancel", Map.of("id", build.id())).iterate();
                    }
                })
                .release();
        assertThatThrownBy(() -> graph.createIndex("k", Vertex.class)).isInstanceOf(CancellationException.class);
        assertThat(listed.getNow(Map.of()))
                .containsEntry("name", "Building the vertex index on 'k'")
                .containsEntry("done", 4096L)
                .containsEntry("total", 10_000L);
        assertThat(g.call("lockstep.index.list").toList()).isEmpty();
        assertThat(graph.check().problems()).isEmpty();
    }

    @Test
    void aJobThatWaitsForALoadCanBeCancelled() {
        graph.load(sink -> {
            cancelWhileItWaits(() -> graph.load(other -> other.addVertex(2, "vertex")));
            cancelWhileItWaits(() -> graph.createIndex("k", Vertex.class));
            sink.addVertex(1, "vertex");
        });
        assertThat(g.V().id().toList()).containsExactly(1);
        assertThat(g.call("lockstep.index.list").toList()).isEmpty();
    }

    private void cancelWhileItWaits(Runnable work) {
        var thread = new CompletableFuture<Thread>();
        var outcome = CompletableFuture.runAsync(
                () -> {
                    thread.complete(Thread.currentThread());
                    work.run();
                },
                OWN_THREAD);
        while (thread.join().getState() != Thread.State.WAITING) {
            LockSupport.parkNanos(1_000_000);
        }
        graph.host().pool().jobs().get(1).cancel();
        assertThatThrownBy(outcome::join).hasStackTraceContaining("was cancelled");
    }
}
