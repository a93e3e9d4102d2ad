package org.lockstepgraph.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lockstepgraph.view.Fixtures.open;

import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.store.ConflictException;
import org.lockstepgraph.view.Views.Option;

/** Writers keep invariants that every reader must find whole, while views are compacted, released and rebuilt. */
@Timeout(120)
class ViewConcurrencyTest {
    private static final int ACCOUNTS = 200;
    private static final int READS = 60;

    @Test
    void everyReaderSeesWholeCommits() throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        var done = new AtomicBoolean();
        var commits = new AtomicInteger();
        try (LockstepGraph graph = open(null)) {
            graph.load(
                    sink -> IntStream.range(0, ACCOUNTS).forEach(id -> sink.addVertex(id, "account", "balance", 100)));
            graph.views().create(ViewDefinition.named("s").withCompactionThreshold(20));
            graph.views()
                    .create(ViewDefinition.named("a")
                            .withProperties("balance")
                            .withUpdateMode(UpdateMode.ASYNCHRONOUS)
                            .withCompactionThreshold(200));
            List<Future<?>> writers = IntStream.range(0, 2)
                    .<Future<?>>mapToObj(seed -> threads.submit(() -> write(graph, new Random(seed), done, commits)))
                    .toList();
            List<Future<?>> readers = Stream.of("s", "a", Views.AUTOMATIC)
                    .<Future<?>>map(view -> threads.submit(() -> read(graph, view)))
                    .toList();
            try {
                for (Future<?> reader : readers) {
                    reader.get();
                }
            } finally {
                done.set(true);
            }
            for (Future<?> writer : writers) {
                writer.get();
            }
            assertThat(commits).hasPositiveValue();
        } finally {
            threads.shutdown();
        }
    }

    /** Moves money, and records it by a vertex with an edge each way, or strikes such a record out. */
    private static void write(Graph graph, Random random, AtomicBoolean done, AtomicInteger commits) {
        while (!done.get()) {
            int first = random.nextInt(ACCOUNTS - 1);
            Vertex from = graph.vertices(first).next();
            Vertex to = graph.vertices(first + 1).next();
            from.property("balance", from.<Integer>value("balance") - 1);
            to.property("balance", to.<Integer>value("balance") + 1);
            IteratorUtils.list(from.vertices(Direction.OUT)).stream().skip(1).forEach(Element::remove);
            Vertex transfer = graph.addVertex("transfer");
            from.addEdge("paid", transfer);
            transfer.addEdge("paid", to);
            try {
                graph.tx().commit();
                commits.incrementAndGet();
            } catch (ConflictException lost) {
                assertThat(graph.tx().isOpen()).isFalse();
            }
        }
    }

    private static void read(LockstepGraph graph, String view) {
        GraphTraversalSource g = graph.traversal();
        GraphTraversalSource jobs = g.with(Views.OPTION, view).withComputer();
        for (int i = 1; i <= READS; i++) {
            long transfers = g.V().hasLabel("transfer").count().next();
            for (GraphTraversalSource source : List.of(jobs, g)) {
                assertThat(source.V().values("balance").sum().next().intValue()).isEqualTo(100 * ACCOUNTS);
                assertThat(source.V().hasLabel("account").out().out().count().next())
                        .isEqualTo(transfers);
                assertThat(source.V().in().count().next()).isEqualTo(2 * transfers);
            }
            graph.tx().rollback();
            if (i % 25 == 0) {
                graph.views().release(view);
            } else if (i % 20 == 0) {
                graph.views().rebuild(view, Option.ASYNC);
            }
        }
    }
}
