package org.lockstepgraph.benchmarks.rows;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.lockstepgraph.benchmarks.measure.Bench;
import org.lockstepgraph.benchmarks.measure.Contents;
import org.lockstepgraph.benchmarks.measure.Dataset;
import org.lockstepgraph.benchmarks.measure.Digest;
import org.lockstepgraph.benchmarks.measure.Measurement;
import org.lockstepgraph.benchmarks.measure.Shape;
import org.lockstepgraph.benchmarks.rows.Target.Megabytes;
import org.lockstepgraph.benchmarks.rows.Target.Ratio;
import org.lockstepgraph.snapshot.Csr;
import org.lockstepgraph.snapshot.Snapshot;

/** Building the view of U from the store, and its size, against ArcadeDB's Graph Analytical View. */
final class ViewRows {
    private ViewRows() {}

    static List<Row> rows() {
        Row build = build("view.build", "Build a view, topology only", Contents.TOPOLOGY, "buildView");
        return List.of(
                build,
                new Row(
                        "view.open",
                        "Open a saved view; the peer builds it",
                        List.of(Shape.U),
                        new Ratio(5, 0),
                        Work.lockstep(bench -> time(
                                bench,
                                () -> new Stored(Stored.open(Stored.folder(bench), Map.of())),
                                Contents.TOPOLOGY)),
                        build.ours()),
                build("view.build-weights", "Build a view with weights", Contents.WEIGHTS, "buildWeightedView"),
                size("view.memory", "View's memory: topology and id map", 74, Contents.TOPOLOGY, "viewBytes"),
                size("view.memory-weights", "View's memory with weights", 145, Contents.WEIGHTS, "weightedViewBytes"),
                size(
                        "view.memory-columns",
                        "View's memory with the five vertex columns",
                        105,
                        Contents.COLUMNS,
                        "viewWithColumnsBytes"));
    }

    private static Row build(String name, String title, Contents contents, String arcadeDbMethod) {
        Work ours = Work.lockstep(bench -> time(bench, () -> new Stored(bench), contents));
        return new Row(name, title, List.of(Shape.U), new Ratio(4, 10), ours, Work.arcadeDb(arcadeDbMethod));
    }

    private static Row size(String name, String title, double most, Contents contents, String arcadeDbMethod) {
        Work ours = Work.lockstep(bench -> {
            try (var stored = new Stored(bench)) {
                Snapshot view = view(stored, contents);
                return Measurement.of(digest(view, contents), (double) view.bytes());
            }
        });
        return new Row(name, title, List.of(Shape.U), new Megabytes(most), ours, Work.arcadeDb(arcadeDbMethod));
    }

    /** A graph keeps its view, and saves it when it closes. It is opened anew, untimed, before each run. */
    private static Measurement time(Bench bench, Supplier<Stored> opener, Contents contents) {
        Deque<Stored> open = new ArrayDeque<>(List.of(new Stored(bench)));
        try {
            view(open.element(), contents);
            return bench.timer()
                    .time(
                            () -> {
                                open.remove().close();
                                open.add(opener.get());
                            },
                            () -> view(open.element(), contents),
                            view -> digest(view, contents));
        } finally {
            open.forEach(Stored::close);
        }
    }

    private static Snapshot view(Stored stored, Contents contents) {
        Snapshot view = stored.view();
        switch (contents) {
            case TOPOLOGY -> {}
            case WEIGHTS -> view.edgeColumn(Dataset.WEIGHT);
            case COLUMNS -> Dataset.VERTEX_KEYS.forEach(view::vertexColumn);
        }
        return view;
    }

    /** Every edge's ends, and its weight if the view has weights. */
    private static double digest(Snapshot view, Contents contents) {
        Csr out = view.out();
        return Digest.ofVertices(
                view.vertexCount(),
                v -> Stored.id(view, v),
                v -> Digest.ofVertices(
                        out.degree(v),
                        i -> Stored.id(view, out.neighbour(out.begin(v) + i)),
                        i -> contents == Contents.WEIGHTS ? weight(view, out.begin(v) + i) : 1));
    }

    private static double weight(Snapshot view, int edge) {
        return Digest.of(Objects.requireNonNull(view.edgeColumn(Dataset.WEIGHT).get(edge)));
    }
}
