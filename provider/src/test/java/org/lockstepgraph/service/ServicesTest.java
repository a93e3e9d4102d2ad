package org.lockstepgraph.service;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.bothE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.lockstepgraph.computer.SnapshotGraph;
import org.lockstepgraph.operation.InvalidCallException;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.parallel.WorkerPool;

class ServicesTest {
    private final WorkerPool pool = new WorkerPool(3);
    private final GraphTraversalSource g = withServices(new Services(pool));

    private static GraphTraversalSource withServices(Services services) {
        Graph modern = TinkerFactory.createModern();
        Graph graph = (Graph) java.lang.reflect.Proxy.newProxyInstance(
                Graph.class.getClassLoader(),
                new Class<?>[] {Graph.class},
                (proxy, method, args) ->
                        method.getName().equals("getServiceRegistry") ? services : method.invoke(modern, args));
        return new GraphTraversalSource(graph).withStrategies(LocalCallStrategy.instance());
    }

    @AfterEach
    void close() {
        pool.close();
    }

    @Test
    void listsRunningJobsWithTheirProgress() {
        try (Job job = pool.start("counting")) {
            job.stage("rounds", 10);
            job.advance(4);
            assertThat(g.<Map<String, Object>>call("lockstep.job.list").next())
                    .containsAllEntriesOf(Map.of(
                            "id",
                            job.id(),
                            "name",
                            "counting",
                            "workers",
                            3,
                            "stage",
                            "rounds",
                            "done",
                            4L,
                            "total",
                            10L));
        }
        assertThat(g.call("lockstep.job.list").toList()).isEmpty();
    }

    @Test
    void cancelsOnlyTheNamedJob() {
        try (Job kept = pool.start("kept");
                Job doomed = pool.start("doomed")) {
            g.call("lockstep.job.cancel").with("id", (int) doomed.id()).iterate();
            assertThatThrownBy(doomed::checkCancelled).isInstanceOf(CancellationException.class);
            assertThat(kept.isCancelled()).isFalse();
        }
    }

    @Test
    void refusesBadCalls() {
        assertThatThrownBy(() -> g.call("lockstep.job.cancel", Map.of("id", 99)).iterate())
                .hasMessageStartingWith("No job 99 is running");
        assertThatThrownBy(() -> g.call("lockstep.job.cancel").iterate())
                .hasMessageStartingWith("lockstep.job.cancel needs the parameter 'id'");
        assertThatThrownBy(() -> g.call("lockstep.jobs.list").iterate())
                .isInstanceOf(InvalidCallException.class)
                .hasMessageEndingWith("Did you mean 'lockstep.job.list'?");
        assertThatThrownBy(() -> g.V().call("lockstep.job.list").iterate()).hasMessageContaining("takes no input");
    }

    @Test
    void theDirectoryDescribesParameters() {
        assertThat(g.<String>call("--list", Map.of("service", "lockstep.job.cancel", "verbose", true))
                        .next())
                .contains("a whole number; required");
    }

    @Test
    void aStartingCallWorksUnderWithComputer() {
        try (Job job = pool.start("counting")) {
            assertThat(g.withComputer().call("lockstep.job.list").select("id").toList())
                    .containsExactly(job.id());
        }
        assertThat(g.withComputer().call().toList()).contains("lockstep.job.list");
    }

    @Test
    void aCallIsRefusedWhereTheComputerWouldHaveMattered() {
        assertThatThrownBy(() -> g.withComputer(Computer.compute().edges(bothE("knows")))
                        .call("lockstep.job.list")
                        .iterate())
                .hasMessageContaining("vertices() and edges()");
        assertThatThrownBy(() ->
                        g.withComputer().call("lockstep.job.list").pageRank().iterate())
                .hasMessageContaining("vertex program");
    }

    @Test
    void aFailureIsNeverTakenForTheEndOfTheResults() {
        var services = new Services(pool);
        services.register(
                Signature.of("early", "Fails at once."),
                arguments -> Stream.of(Optional.empty().orElseThrow()));
        services.register(
                Signature.of("late", "Fails at its second result."),
                arguments -> Stream.of(Optional.of(1), Optional.empty()).map(Optional::orElseThrow));
        for (String name : List.of("lockstep.early", "lockstep.late")) {
            assertThatThrownBy(() -> withServices(services).call(name).toList())
                    .hasMessageStartingWith(name + " failed")
                    .hasCauseInstanceOf(NoSuchElementException.class);
        }
    }

    @Test
    void offeringServicesAgainLeavesTinkerPopsCacheAlone() {
        AlgorithmServices.offeredBy(SnapshotGraph.of(TinkerFactory.createModern()));
        var first = TraversalStrategies.GlobalCache.getStrategies(SnapshotGraph.class);
        AlgorithmServices.offeredBy(SnapshotGraph.of(TinkerFactory.createModern()));
        assertThat(TraversalStrategies.GlobalCache.getStrategies(SnapshotGraph.class))
                .isSameAs(first);
        assertThat(first.toList()).contains(LocalCallStrategy.instance());
    }
}
