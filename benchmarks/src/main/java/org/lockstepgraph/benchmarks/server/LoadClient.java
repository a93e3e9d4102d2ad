package org.lockstepgraph.benchmarks.server;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.GType;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;

/**
 * One client: a connection, and a thread that sends its next request when the last is answered. It counts the commits
 * that were acknowledged, so that the graph can be audited afterwards.
 */
final class LoadClient {
    enum Kind {
        READ,
        WRITE,
        CONTENDED,
        JOB
    }

    static final String COUNTER = "n";

    /** The vertex that every client writes to. */
    static final String SHARED = "v" + (ServerSide.VERTICES - 1);

    /** Each write adds an edge and drops the one this many writes older, so that the graph does not grow. */
    private static final int KEPT_EDGES = 10;

    final Map<Kind, LongArrayList> nanos = new EnumMap<>(Kind.class);
    final Map<String, Integer> errors = new HashMap<>();
    long conflicts;
    long sharedCommits;

    private final Client client;
    private final GraphTraversalSource g;
    private final String own;
    private final SplittableRandom random;
    private final boolean jobs;
    private long ownCommits;

    LoadClient(Cluster cluster, int number, boolean jobs) {
        client = cluster.connect();
        g = AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(client));
        own = "v" + number;
        random = new SplittableRandom(number);
        this.jobs = jobs;
    }

    /** Requests that end outside the two times are sent, but not timed. */
    void run(long from, long until) {
        for (long start = System.nanoTime(); start < until; start = System.nanoTime()) {
            int draw = random.nextInt(100);
            Kind kind = draw < 20 ? Kind.WRITE : draw < 25 ? Kind.CONTENDED : draw == 25 && jobs ? Kind.JOB : Kind.READ;
            boolean succeeded = attempt(kind);
            long end = System.nanoTime();
            if (succeeded && end >= from && end < until) {
                nanos.computeIfAbsent(kind, unused -> new LongArrayList()).add(end - start);
            }
        }
    }

    /** Whether the graph holds each of this client's acknowledged writes, and no other. */
    boolean isFaithful(GraphTraversalSource graph) {
        List<Long> kept = LongStream.range(Math.max(0, ownCommits - KEPT_EDGES), ownCommits)
                .boxed()
                .toList();
        return graph.V(own).values(COUNTER).next().equals(ownCommits)
                && graph.V(own).outE("wrote").values("number").order().toList().equals(kept);
    }

    private boolean attempt(Kind kind) {
        try {
            switch (kind) {
                case READ -> read();
                case WRITE -> write();
                case CONTENDED -> {
                    increment(SHARED).iterate();
                    sharedCommits++;
                }
                case JOB -> job();
            }
            return true;
        } catch (RuntimeException e) {
            String message = String.valueOf(ExceptionUtils.getRootCause(e).getMessage());
            // Both engines word it so.
            if (message.startsWith("Conflict")) {
                conflicts++;
            } else {
                errors.merge(
                        kind + ": " + StringUtils.abbreviate(message.replaceAll("\\d+", "N"), 90), 1, Integer::sum);
            }
            return false;
        }
    }

    private void read() {
        long paths = random.nextBoolean()
                ? g.V(anyVertex()).out("link").out("link").count().next()
                : client.submit("g.V(x).out('link').out('link').count()", Map.of("x", anyVertex()))
                        .all()
                        .join()
                        .get(0)
                        .getLong();
        expect(paths == ServerSide.DEGREE * ServerSide.DEGREE, "a wrong count of paths");
    }

    private void write() {
        increment(own)
                .sideEffect(
                        __.outE("wrote").has("number", ownCommits - KEPT_EDGES).drop())
                .addE("wrote")
                .to(__.V(anyVertex()))
                .property("number", ownCommits)
                .iterate();
        ownCommits++;
    }

    private void job() {
        Number sum = g.withComputer()
                .V()
                .pageRank()
                .<Number>values(PageRankVertexProgram.PAGE_RANK)
                .sum()
                .next();
        expect(Math.abs(sum.doubleValue() - 1) < 1e-6, "ranks that do not sum to one");
    }

    private GraphTraversal<Vertex, Vertex> increment(String vertex) {
        return g.V(vertex)
                .property(
                        VertexProperty.Cardinality.single,
                        COUNTER,
                        __.values(COUNTER).math("_ + 1").asNumber(GType.LONG));
    }

    private String anyVertex() {
        return "v" + random.nextInt(ServerSide.VERTICES);
    }

    private static void expect(boolean right, String otherwise) {
        if (!right) {
            throw new IllegalStateException("The server answered with " + otherwise + ".");
        }
    }
}
