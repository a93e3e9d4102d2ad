package org.lockstepgraph.tests.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.assertj.core.util.Files;
import org.lockstepgraph.Analytics;
import org.lockstepgraph.LockstepGraph;
import org.lockstepgraph.algorithm.PageRank;
import org.lockstepgraph.parallel.Job;
import org.lockstepgraph.view.UpdateMode;
import org.lockstepgraph.view.ViewDefinition;
import org.lockstepgraph.view.Views;

/**
 * A graph that changes without growing, so that every reader knows its answers. Accounts stand in a ring, each pays four
 * others, their balances have a fixed sum, and each slot has one card, which some account holds.
 */
final class Bank {
    private static final int ACCOUNTS = 20_000;
    private static final int CARDS = 2_000;
    private static final int PAYEES = 4;
    private static final long TOTAL = 100L * ACCOUNTS;
    private static final String VIEW = "payments";

    private final LockstepGraph graph;
    private final GraphTraversalSource g;

    Bank(LockstepGraph graph) {
        this.graph = graph;
        g = graph.traversal();
        var random = new Random(0);
        graph.load(sink -> {
            for (long id = 0; id < ACCOUNTS; id++) {
                sink.addVertex(id, "account", "balance", TOTAL / ACCOUNTS);
            }
            for (long id = 0; id < ACCOUNTS; id++) {
                sink.addEdge(id, (id + 1) % ACCOUNTS, "next");
                for (int i = 0; i < PAYEES; i++) {
                    sink.addEdge(id, random.nextLong(ACCOUNTS), "pays", "weight", 1.0);
                }
            }
        });
        graph.createUniqueIndex("slot", Vertex.class);
        for (int slot = 0; slot < CARDS; slot++) {
            issueCard(slot, random);
        }
        graph.tx().commit();
        graph.views()
                .create(ViewDefinition.named(VIEW)
                        .withVertexLabels("account")
                        .withEdgeLabels("pays")
                        .withUpdateMode(UpdateMode.ASYNCHRONOUS)
                        .withCompactionThreshold(500));
    }

    void transfer(Random random) {
        for (long amount : new long[] {7, -3, -4}) {
            Vertex account = account(random);
            account.property("balance", account.<Long>value("balance") + amount);
        }
    }

    void changePayee(Random random) {
        Vertex payer = account(random);
        List<Edge> payments = g.V(payer).outE("pays").toList();
        assertThat(payments).hasSize(PAYEES);
        payments.get(random.nextInt(PAYEES)).remove();
        payer.addEdge("pays", account(random), "weight", 1.0);
    }

    void replaceCard(Random random) {
        int slot = random.nextInt(CARDS);
        g.V().has("slot", slot).next().remove();
        issueCard(slot, random);
    }

    void readNearby(Random random) {
        assertThat(g.V(account(random))
                        .out("pays")
                        .out("pays")
                        .out("pays")
                        .count()
                        .next())
                .isEqualTo(PAYEES * PAYEES * PAYEES);
        assertThat(g.V().has("slot", random.nextInt(CARDS)).in("holds").label().toList())
                .containsExactly("account");
    }

    void readAll() {
        assertTotals(g);
    }

    void compute() {
        GraphTraversalSource c = g.withComputer();
        assertTotals(c);
        assertThat(c.V().pageRank()
                        .values(PageRankVertexProgram.PAGE_RANK)
                        .sum()
                        .next()
                        .doubleValue())
                .isCloseTo(1, within(1e-9));
        assertThat(c.V().connectedComponent()
                        .values(ConnectedComponentVertexProgram.COMPONENT)
                        .dedup()
                        .toList())
                .containsExactly("0");
        // A label on a step keeps it off the arrays, so this runs in supersteps.
        assertThat(c.V().hasLabel("card").as("card").in().select("card").count().next())
                .isEqualTo(CARDS);
    }

    /** Both kinds of search must agree, since every weight is 1. */
    void searchTheView(Random random) {
        Map<String, Object> from = Map.of("view", VIEW, "source", random.nextLong(ACCOUNTS));
        assertThat(g.call("lockstep.sssp", from).select("value").sum().next().longValue())
                .isEqualTo(g.call("lockstep.bfs", from)
                        .select("value")
                        .sum()
                        .next()
                        .longValue());
        assertThat(g.with(Views.OPTION, VIEW).withComputer().V().out().count().next())
                .isEqualTo((long) PAYEES * ACCOUNTS);
    }

    void writeRanks() {
        g.call("lockstep.pageRank", Map.of("view", VIEW, "write", "rank")).iterate();
        assertThat(g.V().values("rank").sum().next().doubleValue()).isCloseTo(1, within(1e-9));
    }

    /** At any moment of the job, so sometimes while it merges a view that others are waiting for. */
    void cancelAJob(Random random) {
        Analytics analytics = Analytics.of(graph);
        try (Job job = analytics.start("endless")) {
            CompletableFuture.delayedExecutor(random.nextInt(100), TimeUnit.MILLISECONDS)
                    .execute(job::cancel);
            assertThatThrownBy(() -> new PageRank(0.85, Integer.MAX_VALUE, 0).run(analytics.snapshot(job), job))
                    .isInstanceOf(CancellationException.class);
        }
    }

    void rebuildAView(Random random) {
        String name = random.nextBoolean() ? VIEW : Views.AUTOMATIC;
        if (random.nextBoolean()) {
            graph.views().rebuild(name);
        } else {
            graph.views().release(name);
        }
    }

    void backUp(Path directory) {
        graph.backup(directory);
        try (LockstepGraph copy = LockstepGraph.open(directory)) {
            assertSound(copy);
        }
        Files.delete(directory.toFile());
    }

    static void assertSound(LockstepGraph graph) {
        assertThat(graph.check().problems()).isEmpty();
        assertTotals(graph.traversal());
    }

    private static void assertTotals(GraphTraversalSource source) {
        assertThat(source.V().values("balance").sum().next()).isEqualTo(TOTAL);
        assertThat(source.V().groupCount().by(__.label()).next())
                .isEqualTo(Map.of("account", (long) ACCOUNTS, "card", (long) CARDS));
        assertThat(source.V().out("pays").out("pays").count().next()).isEqualTo((long) PAYEES * PAYEES * ACCOUNTS);
        assertThat(source.V().out("holds").values("slot").dedup().count().next())
                .isEqualTo(CARDS);
    }

    private void issueCard(int slot, Random random) {
        account(random).addEdge("holds", g.addV("card").property("slot", slot).next());
    }

    private Vertex account(Random random) {
        return graph.vertices(random.nextLong(ACCOUNTS)).next();
    }
}
