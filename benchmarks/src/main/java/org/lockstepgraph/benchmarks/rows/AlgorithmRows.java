package org.lockstepgraph.benchmarks.rows;

import java.util.List;
import java.util.stream.Stream;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.benchmarks.measure.Task;

/** Structure, centrality, communities and similarity: a row for each of JGraphT and ArcadeDB that has the algorithm. */
final class AlgorithmRows {
    private static final List<Shape> BOTH = List.of(Shape.U, Shape.K);
    private static final List<Shape> PLANTED = List.of(Shape.NONE);
    private static final Engine[] BOTH_PEERS = {Engine.JGRAPHT, Engine.ARCADEDB};

    private AlgorithmRows() {}

    static List<Row> rows() {
        return Stream.of(
                        rows("scc", "Strong components", Task.STRONG_COMPONENTS, BOTH, BOTH_PEERS),
                        rows("kcore", "Core numbers", Task.CORES, BOTH, BOTH_PEERS),
                        rows("ktruss", "Truss numbers", Task.TRUSSES, BOTH, Engine.ARCADEDB),
                        rows("forest", "Minimum spanning forest", Task.FOREST, BOTH, BOTH_PEERS),
                        rows("khop", "Vertices within 3 hops", Task.THREE_HOPS, BOTH, Engine.ARCADEDB),
                        rows("betweenness", "Betweenness", Task.BETWEENNESS, BOTH, BOTH_PEERS),
                        rows(
                                "betweenness-weighted",
                                "Weighted betweenness",
                                Task.WEIGHTED_BETWEENNESS,
                                BOTH,
                                Engine.JGRAPHT),
                        // JGraphT gives 0 to a vertex that any other fails to reach, which on K is every vertex.
                        rows("closeness", "Closeness", Task.CLOSENESS, List.of(Shape.U), BOTH_PEERS),
                        rows("harmonic", "Harmonic centrality", Task.HARMONIC, BOTH, BOTH_PEERS),
                        rows("hits", "HITS, 20 rounds", Task.HITS, BOTH, Engine.ARCADEDB),
                        rows("louvain", "Louvain", Task.LOUVAIN, PLANTED, Engine.ARCADEDB),
                        rows("leiden", "Leiden", Task.LEIDEN, PLANTED, Engine.ARCADEDB),
                        rows("labels", "Seeded label propagation", Task.SEEDED_LABELS, PLANTED, Engine.JGRAPHT),
                        rows(
                                "jaccard-top",
                                "Jaccard, the top 10 of each vertex",
                                Task.JACCARD_LISTS,
                                BOTH,
                                Engine.ARCADEDB),
                        rows(
                                "jaccard-one",
                                "Jaccard, one vertex with all",
                                Task.JACCARD_WITH_ALL,
                                BOTH,
                                Engine.ARCADEDB),
                        rows(
                                "common-one",
                                "Common neighbours, one vertex with all",
                                Task.COMMON_WITH_ALL,
                                BOTH,
                                Engine.ARCADEDB),
                        rows("jaccard-pairs", "Jaccard of each edge's ends", Task.JACCARD_PAIRS, BOTH, Engine.JGRAPHT),
                        rows(
                                "common-pairs",
                                "Common neighbours of each edge's ends",
                                Task.COMMON_PAIRS,
                                BOTH,
                                Engine.JGRAPHT))
                .flatMap(List::stream)
                .toList();
    }

    private static List<Row> rows(String name, String title, Task task, List<Shape> shapes, Engine... peers) {
        Work ours = Work.lockstep(bench -> LockstepAlgorithms.time(task, bench));
        return Stream.of(peers)
                .map(peer -> new Row(
                        "algo." + name,
                        title,
                        shapes,
                        new Target.Ratio(3, 0),
                        ours,
                        peer == Engine.JGRAPHT
                                ? new Work(peer, bench -> new JGraphTAlgorithms(task, bench).time())
                                : Work.arcadeDb("algorithm", task)))
                .toList();
    }
}
