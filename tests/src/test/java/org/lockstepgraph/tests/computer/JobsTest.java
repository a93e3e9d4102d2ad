package org.lockstepgraph.tests.computer;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lockstepgraph.tests.computer.Program.OUT;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.computer.SnapshotGraph;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.snapshot.Column;
import org.lockstepgraph.snapshot.ColumnName;
import org.lockstepgraph.snapshot.ColumnSource;
import org.lockstepgraph.snapshot.Snapshot;
import org.lockstepgraph.snapshot.SnapshotBuilder;

/** Jobs beside each other and beside writers, and how they fail and stop. */
@Timeout(60)
class JobsTest {
    private final LockstepGraph graph = Graphs.modern(true);
    private final GraphTraversalSource g = graph.traversal();
    private final CountDownLatch started = new CountDownLatch(1);
    private final CountDownLatch released = new CountDownLatch(1);

    @AfterEach
    void close() {
        graph.close();
    }

    private Future<ComputerResult> submit(Program.Body body) {
        return graph.compute()
                .program(new Program(1, body))
                .result(GraphComputer.ResultGraph.ORIGINAL)
                .submit();
    }

    private Future<ComputerResult> blockedJob() throws InterruptedException {
        Future<ComputerResult> job = submit((vertex, messenger, memory) -> {
            vertex.property(OUT, 1);
            started.countDown();
            released.await();
        });
        started.await();
        return job;
    }

    private List<Job> jobs() {
        return graph.host().pool().jobs();
    }

    private void awaitJobs(boolean any) throws InterruptedException {
        while (jobs().isEmpty() == any) {
            Thread.sleep(1);
        }
    }

    private void assertAllIsAsBefore() throws Exception {
        awaitJobs(false);
        assertThat(g.V().has(OUT).count().next()).isZero();
        submit((vertex, messenger, memory) -> vertex.property(OUT, 1)).get();
        assertThat(g.V().has(OUT).count().next()).isEqualTo(6);
    }

    @Test
    void aProgramsOwnExceptionIsTheCause() throws Exception {
        var fault = new ArithmeticException("mine");
        Future<ComputerResult> job = submit((vertex, messenger, memory) -> {
            vertex.property(OUT, 1);
            if (vertex.id().equals(4)) {
                throw fault;
            }
        });
        assertThatThrownBy(job::get)
                .isInstanceOf(ExecutionException.class)
                .cause()
                .isSameAs(fault);
        assertAllIsAsBefore();
    }

    @Test
    void cancellingTheFutureStopsABlockedProgram() throws Exception {
        Future<ComputerResult> job = blockedJob();
        assertThat(job.cancel(true)).isTrue();
        assertThatThrownBy(job::get).isInstanceOf(CancellationException.class);
        assertAllIsAsBefore();
    }

    @Test
    void theServicesListAJobAndCancelIt() throws Exception {
        Future<ComputerResult> job = blockedJob();
        Map<?, ?> listed = (Map<?, ?>) g.call("lockstep.job.list").next();
        assertThat(listed.values()).map(String::valueOf).contains("Program", "superstep 0");
        g.call("lockstep.job.cancel", Map.of("id", listed.get("id"))).iterate();
        assertThatThrownBy(job::get).hasCauseInstanceOf(CancellationException.class);
        assertAllIsAsBefore();
    }

    @Test
    void aKernelThatWouldNeverEndStops() throws Exception {
        Future<ComputerResult> job = graph.compute()
                .program(PageRankVertexProgram.build()
                        .epsilon(0)
                        .iterations(Integer.MAX_VALUE)
                        .create(graph))
                .submit();
        while (jobs().get(0).progress().done() < 10) {
            Thread.sleep(1);
        }
        job.cancel(true);
        assertAllIsAsBefore();
    }

    @Test
    void interruptingTheCallerStopsItsTraversal() throws Exception {
        var outcome = new CompletableFuture<Object>();
        var caller = new Thread(() -> {
            try {
                outcome.complete(g.withComputer()
                        .V()
                        .repeat(__.both())
                        .until(__.has("never"))
                        .toList());
            } catch (RuntimeException e) {
                outcome.complete(e);
            }
        });
        caller.start();
        awaitJobs(true);
        caller.interrupt();
        assertThat(outcome.get()).isInstanceOf(TraversalInterruptedException.class);
        assertAllIsAsBefore();
    }

    @Test
    void aJobHoldsUpNeitherJobsNorWritersAndKeepsItsVersion() throws Exception {
        Future<ComputerResult> job = blockedJob();
        assertThat(CompletableFuture.supplyAsync(() -> {
                            g.addV().iterate();
                            graph.tx().commit();
                            return g.withComputer().V().pageRank().count().next();
                        })
                        .get(30, SECONDS))
                .isEqualTo(7);
        released.countDown();
        job.get();
        graph.tx().commit();
        assertThat(g.V().count().next()).isEqualTo(7);
        assertThat(g.V().has(OUT).count().next()).isEqualTo(6);
    }

    @Test
    void closingTheGraphCancelsItsJobs() throws Exception {
        Future<ComputerResult> job = blockedJob();
        graph.close();
        assertThatThrownBy(job::get).hasCauseInstanceOf(CancellationException.class);
    }

    @Test
    void cancellingAJobStopsTheLoadingOfItsColumn() throws Exception {
        var builder = new SnapshotBuilder();
        builder.addVertex(1, "vertex");
        Snapshot bare;
        try (Job job = graph.host().pool().start("building")) {
            bare = builder.build(job);
        }
        var endless = new ColumnSource() {
            @Override
            public Set<String> vertexKeys() {
                return Set.of("k");
            }

            @Override
            public Set<String> edgeKeys() {
                return Set.of();
            }

            @Override
            public Column load(ColumnName name) {
                try (Job reading = graph.host().pool().start("reading")) {
                    jobs().get(0).cancel();
                    while (true) {
                        reading.checkCancelled();
                    }
                }
            }
        };
        GraphTraversalSource slow = SnapshotGraph.of(
                        bare.withColumns(Map.of(), endless), graph.host().pool(), true)
                .traversal();
        assertThatThrownBy(() -> slow.V().values("k").sum().next()).isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> slow.withComputer().V().values("k").sum().next())
                .hasRootCauseInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isFalse();
        assertAllIsAsBefore();
    }
}
