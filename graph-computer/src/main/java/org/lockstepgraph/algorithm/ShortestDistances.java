package org.lockstepgraph.algorithm;

import static org.lockstepgraph.analytics.Procedure.DIRECTION;
import static org.lockstepgraph.analytics.Procedure.NEEDED_WEIGHT;
import static org.lockstepgraph.analytics.Procedure.SOURCE;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.Objects;
import org.lockstepgraph.analytics.ArrayGraph;
import org.lockstepgraph.analytics.Edges;
import org.lockstepgraph.analytics.Procedure;
import org.lockstepgraph.analytics.Procedure.Size;
import org.lockstepgraph.analytics.Result;
import org.lockstepgraph.analytics.Weights;
import org.lockstepgraph.operation.Signature;
import org.lockstepgraph.parallel.Job;

/**
 * Weighted distances from one source, by delta-stepping (Meyer and Sanders, 2003).
 *
 * <p>Vertices wait in buckets of distance, and those of the nearest bucket are expanded together, again and again until
 * it stays empty. Each vertex has an owner, who alone reads and writes its distance. In a round the owners choose edges,
 * and any {@link Bidder} posts offers along them, which costs less than passing cache lines between cores. A distance only
 * ever falls, to the least sum that any path gives, so scheduling cannot change a bit of the answer. Eight bytes a vertex,
 * eight for each time that one waits, and up to one an edge. It uses at most 32 workers, and long paths gain nothing
 * from them.
 */
public final class ShortestDistances {
    static final Procedure PROCEDURE = new BuiltIn(
            Signature.of(
                    "sssp",
                    "The least total weight from a source to each vertex that it reaches.",
                    SOURCE,
                    NEEDED_WEIGHT,
                    DIRECTION),
            ShortestDistances::bytes,
            (graph, arguments, job) -> Result.distances(from(graph, graph.vertex(arguments.get(SOURCE)), job)));

    private static final int SAMPLES = 1024;
    private static final int VERTICES_A_BATCH = 256;

    /** The owners choose at most this many edges for a round, which keeps the offers in the cache. */
    private static final int EDGES_A_ROUND = 1 << 17;

    /** While they have fewer than this, they take from the next buckets too, whose distances are mostly final. */
    private static final int FEW_EDGES = 1 << 15;

    private static final int BUCKETS_AHEAD = 7;

    /** With fewer offers and vertices than this to deal with, one thread acts for all owners. */
    private static final int WORK_TO_SHARE = 128;

    private final Edges out;
    private final Job job;
    private final Post post;
    private final Owner[] owners;
    private final PerWorker<Bidder> bidders;
    private double[] distances = {};
    private double bucketsAUnit;

    /** The nearest bucket when this round began. */
    private long bucket;

    private ShortestDistances(ArrayGraph graph, Job job) {
        this.job = job;
        out = graph.out();
        Weights weights = out.weights(job);
        job.runAll(() -> distances = new double[graph.vertexCount()], () -> bucketsAUnit = 1 / bucketWidth(weights));
        post = new Post(distances.length, job.workers());
        int remembered = Bidder.remembers(distances.length, out.size(), job.workers()) ? distances.length : 0;
        bidders = new PerWorker<>(job, worker -> new Bidder(out, weights, post, worker, remembered));
        owners = new Owner[post.owners()];
        job.forEachPart(owners.length, (worker, number) -> owners[number] = new Owner(number));
    }

    /** Each vertex's distance, which is infinite where the source does not reach it. */
    public static double[] from(ArrayGraph graph, int source, Job job) {
        job.requireMemory(bytes(Size.of(graph, job)));
        return new ShortestDistances(graph, job).run(source);
    }

    private double[] run(int source) {
        job.stage("shortest distances", 0);
        owners[post.ownerOf(Objects.checkIndex(source, distances.length))].lower(source, 0);
        var rota = new Rota(owners.length, job, new Round());
        for (long work = 1; work > 0; ) {
            rota.runRound(work < WORK_TO_SHARE);
            work = endRound();
        }
        return distances;
    }

    /** Finds the next round's bucket, and returns how many offers and vertices are waiting for it, at most. */
    private long endRound() {
        post.turn();
        bucket = Long.MAX_VALUE;
        for (int worker = 0; worker < job.workers(); worker++) {
            Bidder bidder = bidders.peek(worker);
            bucket = bidder == null ? bucket : Math.min(bucket, bucketOf(bidder.endRound()));
        }
        long edges = 0;
        long waiting = 0;
        for (Owner owner : owners) {
            bucket = Math.min(bucket, owner.nearest);
            edges += owner.chosen.edges();
            waiting += owner.waiting;
        }
        job.advance(edges);
        return edges + waiting;
    }

    private final class Round implements Rota.Stages {
        @Override
        public int plan(int owner) {
            owners[owner].act();
            return owners[owner].chosen.tasks();
        }

        @Override
        public void ready(int worker) {
            bidders.get(worker).beginRound();
        }

        @Override
        public void run(int worker, int owner, int left) {
            Stretches chosen = owners[owner].chosen;
            bidders.get(worker).bid(chosen, chosen.tasks() - left);
        }
    }

    private long bucketOf(double distance) {
        return (long) (distance * bucketsAUnit);
    }

    /**
     * A vertex below a hash of the distance at which it began to wait. If it has come nearer since, a later entry stands
     * for it. Where the two hashes are equal it is expanded twice, which does no harm.
     */
    private static long entry(int vertex, double distance) {
        long hash =
                HashCommon.murmurHash3(Double.doubleToRawLongBits(distance)) >>> (Integer.SIZE + Buckets.GROUP_BITS);
        return (hash << Integer.SIZE) | vertex;
    }

    /**
     * A typical weight over the degree that an edge typically leads to, so that few edges begin and end in one bucket.
     * Medians, because one huge weight must not put all vertices in the first. Below the least weight nothing is gained.
     */
    private double bucketWidth(Weights weights) {
        int count = Math.min(SAMPLES, out.size());
        int[] positions = new int[count];
        Arrays.setAll(positions, i -> (int) ((long) i * out.size() / count));
        double[] positive = Arrays.stream(positions)
                .mapToDouble(weights::get)
                .filter(weight -> weight > 0)
                .sorted()
                .toArray();
        int[] degrees = Arrays.stream(positions)
                .map(at -> out.degree(out.neighbour(at)))
                .sorted()
                .toArray();
        return positive.length == 0
                ? 1
                : Math.max(positive[0], positive[positive.length / 2] / Math.max(1, degrees[count / 2]));
    }

    private static long bytes(Size size) {
        long remembered = Math.min(size.edges(), 2 * size.vertices() * size.workers());
        long offers = 54 * Math.min(size.edges(), EDGES_A_ROUND);
        return 8 * size.vertices() + 16 * Math.min(size.edges(), 4 * size.vertices()) + remembered + offers;
    }

    private final class Owner {
        final Stretches chosen = new Stretches();

        /** Its first bucket and that one's size, kept here so that the driver fetches one cache line. */
        long nearest;

        int waiting;

        private final Buckets buckets = new Buckets();
        private final int number;
        private final long[] entries = new long[VERTICES_A_BATCH];
        private final int[] begins = new int[VERTICES_A_BATCH];
        private final int[] ends = new int[VERTICES_A_BATCH];
        private final double[] bases = new double[VERTICES_A_BATCH];

        /** The rows of the batch that are not chosen in full. What a round has no room for is the first of the next. */
        private int nextRow;

        private int rows;

        Owner(int number) {
            this.number = number;
            post.forEachRun(number, (from, to) -> Arrays.fill(distances, from, to, Double.POSITIVE_INFINITY));
        }

        /** Takes in the last round's offers, and chooses the edges of this one. */
        void act() {
            post.forEachTo(number, this::settle);
            chosen.clear();
            int room = EDGES_A_ROUND / owners.length;
            while (chosen.edges() < room && (nextRow < rows || takeBatch())) {
                choose(room);
            }
            nearest = nextRow < rows ? Math.min(buckets.nearest(), bucketOf(bases[nextRow])) : buckets.nearest();
            waiting = buckets.size(nearest) + rows - nextRow;
        }

        private void choose(int room) {
            for (; nextRow < rows; nextRow++) {
                int begin = begins[nextRow];
                int end = begin + Math.min(ends[nextRow] - begin, room - chosen.edges());
                chosen.add(begin, end, bases[nextRow]);
                if (end < ends[nextRow]) {
                    begins[nextRow] = end;
                    return;
                }
            }
        }

        private boolean takeBatch() {
            boolean few = chosen.edges() * owners.length < FEW_EDGES;
            int count = buckets.take(few ? Math.max(bucket, bucket + BUCKETS_AHEAD) : bucket, entries);
            findRows(count);
            return count > 0;
        }

        /** In stages without branches, so that the reads do not wait for each other and their cache misses overlap. */
        private void findRows(int count) {
            for (int i = 0; i < count; i++) {
                bases[i] = distances[(int) entries[i]];
            }
            int current = 0;
            for (int i = 0; i < count; i++) {
                long entry = entries[i];
                double base = bases[i];
                entries[current] = entry;
                bases[current] = base;
                current += (int) (((entry ^ entry((int) entry, base)) - 1) >>> 63);
            }
            for (int i = 0; i < current; i++) {
                begins[i] = out.begin((int) entries[i]);
                ends[i] = out.end((int) entries[i]);
            }
            nextRow = 0;
            rows = current;
        }

        private void settle(Post.Box box) {
            int[] targets = box.targets;
            double[] offers = box.values;
            for (int first = 0, size = box.size; first < size; first += Long.SIZE) {
                long nearer = 0;
                for (int i = first, end = Math.min(size, first + Long.SIZE); i < end; i++) {
                    nearer |= (Double.doubleToRawLongBits(offers[i] - distances[targets[i]]) >>> 63) << i;
                }
                for (; nearer != 0; nearer &= nearer - 1) {
                    int i = first + Long.numberOfTrailingZeros(nearer);
                    lower(targets[i], offers[i]);
                }
            }
        }

        void lower(int vertex, double offer) {
            if (offer < distances[vertex]) {
                distances[vertex] = offer;
                buckets.add(bucketOf(offer), entry(vertex, offer));
            }
        }
    }
}
